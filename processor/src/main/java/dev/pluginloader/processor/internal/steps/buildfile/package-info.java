/** Reads what a module's build file says, whichever tool it is for, without running it. */
@NullMarked
package dev.pluginloader.processor.internal.steps.buildfile;

import org.jspecify.annotations.NullMarked;
