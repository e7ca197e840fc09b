/** Reads the plain declarations of a Gradle script, and names every statement that it does not understand. */
@NullMarked
package dev.pluginloader.processor.internal.steps.buildfile.gradle;

import org.jspecify.annotations.NullMarked;
