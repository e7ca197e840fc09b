/** The Gradle plugin {@code dev.pluginloader}. */
@NullMarked
package dev.pluginloader.gradle;

import org.jspecify.annotations.NullMarked;
