/** Joins the message bundles of the merged features with those of the host. Not API. */
@NullMarked
package dev.pluginloader.internal.merged.messages;

import org.jspecify.annotations.NullMarked;
