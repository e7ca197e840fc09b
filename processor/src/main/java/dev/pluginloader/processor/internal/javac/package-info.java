/** Runs the part of an import that needs the compiler. */
@NullMarked
package dev.pluginloader.processor.internal.javac;

import org.jspecify.annotations.NullMarked;
