/** Decodes text and compares names. */
@NullMarked
package dev.pluginloader.processor.internal.text;

import org.jspecify.annotations.NullMarked;
