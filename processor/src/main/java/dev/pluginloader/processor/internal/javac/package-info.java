/** The part of an import that runs inside the compiler. */
@NullMarked
package dev.pluginloader.processor.internal.javac;

import org.jspecify.annotations.NullMarked;
