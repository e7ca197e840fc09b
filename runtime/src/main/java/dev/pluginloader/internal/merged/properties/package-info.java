/** A merged feature's properties: its live environment, its own files, and how the host's libraries get at them. Not API. */
@NullMarked
package dev.pluginloader.internal.merged.properties;

import org.jspecify.annotations.NullMarked;
