/** Reads what a module's own build says, without running it. */
@NullMarked
package dev.pluginloader.processor.internal.module;

import org.jspecify.annotations.NullMarked;
