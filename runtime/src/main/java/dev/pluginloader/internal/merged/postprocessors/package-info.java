/** Applies the host's bean post-processors to a merged feature's beans. Not API. */
@NullMarked
package dev.pluginloader.internal.merged.postprocessors;

import org.jspecify.annotations.NullMarked;
