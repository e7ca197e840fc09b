/** The annotation processor that imports features into a host's compilation. */
@NullMarked
package dev.pluginloader.processor;

import org.jspecify.annotations.NullMarked;
