/** Runs imports in Maven, as an extension and as goals. No other package knows a running Maven. */
@NullMarked
package dev.pluginloader.processor.maven;

import org.jspecify.annotations.NullMarked;
