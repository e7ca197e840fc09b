/** Presents a Gradle project to the processor's steps. These classes share a class loader with the processor alone. */
@NullMarked
package dev.pluginloader.gradle.internal.isolated;

import org.jspecify.annotations.NullMarked;
