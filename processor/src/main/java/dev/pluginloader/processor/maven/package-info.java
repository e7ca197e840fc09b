/** The Maven goals. */
@NullMarked
package dev.pluginloader.processor.maven;

import org.jspecify.annotations.NullMarked;
