/** Decides which libraries and annotation processors the host gets, and in which versions. */
@NullMarked
package dev.pluginloader.processor.internal.steps.libraries;

import org.jspecify.annotations.NullMarked;
