/** The steps that take the merged features through the refresh of the host. Not API. */
@NullMarked
package dev.pluginloader.internal.merged.startup;

import org.jspecify.annotations.NullMarked;
