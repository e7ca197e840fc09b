/** Compares names, escapes Java source, and reads and writes JSON. */
@NullMarked
package dev.pluginloader.processor.internal.support.text;

import org.jspecify.annotations.NullMarked;
