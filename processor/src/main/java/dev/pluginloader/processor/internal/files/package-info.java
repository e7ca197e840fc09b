/** The files of a feature, wherever they came from. */
@NullMarked
package dev.pluginloader.processor.internal.files;

import org.jspecify.annotations.NullMarked;
