/** Imports features into a Gradle host, as the plugin {@code dev.pluginloader}. */
@NullMarked
package dev.pluginloader.gradle;

import org.jspecify.annotations.NullMarked;
