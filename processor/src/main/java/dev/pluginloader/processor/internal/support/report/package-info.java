/** Tells the user of progress and of faults, whichever tool runs a step. */
@NullMarked
package dev.pluginloader.processor.internal.support.report;

import org.jspecify.annotations.NullMarked;
