/** Reads the imported types from the compiler's model and writes the descriptors. */
@NullMarked
package dev.pluginloader.processor.internal.steps.descriptor;

import org.jspecify.annotations.NullMarked;
