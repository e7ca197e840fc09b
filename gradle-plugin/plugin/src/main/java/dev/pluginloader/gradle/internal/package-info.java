/** Ties the import into Gradle's configurations, tasks and configuration cache. It sees no class of the processor. */
@NullMarked
package dev.pluginloader.gradle.internal;

import org.jspecify.annotations.NullMarked;
