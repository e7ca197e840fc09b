/** Not API. Applies the host's bean post-processors to a merged feature's beans. */
@NullMarked
package dev.pluginloader.internal.processors;

import org.jspecify.annotations.NullMarked;
