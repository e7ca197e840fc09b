/** Tells the log lines of standalone features apart in the one logging system of the process. */
@NullMarked
package dev.pluginloader.internal.standalone.logging;

import org.jspecify.annotations.NullMarked;
