/** Brings the sources and resources of features into the host's build. */
@NullMarked
package dev.pluginloader.processor.internal.importing;

import org.jspecify.annotations.NullMarked;
