/** Turns the Java files of features into sources of the host. */
@NullMarked
package dev.pluginloader.processor.internal.steps.sources;

import org.jspecify.annotations.NullMarked;
