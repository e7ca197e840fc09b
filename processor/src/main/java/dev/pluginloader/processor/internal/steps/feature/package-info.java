/** Joins each entry with the modules and the files that it is made of. */
@NullMarked
package dev.pluginloader.processor.internal.steps.feature;

import org.jspecify.annotations.NullMarked;
