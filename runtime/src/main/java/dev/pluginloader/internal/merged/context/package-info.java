/** The child context of one merged feature, and its steps. Not API. */
@NullMarked
package dev.pluginloader.internal.merged.context;

import org.jspecify.annotations.NullMarked;
