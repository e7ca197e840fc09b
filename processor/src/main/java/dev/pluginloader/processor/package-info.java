/** Imports features into a host's compilation, as an annotation processor. */
@NullMarked
package dev.pluginloader.processor;

import org.jspecify.annotations.NullMarked;
