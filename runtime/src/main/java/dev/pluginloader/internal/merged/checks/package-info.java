/** Finds where merged features clash, or differ from what they were alone, and says so. Not API. */
@NullMarked
package dev.pluginloader.internal.merged.checks;

import org.jspecify.annotations.NullMarked;
