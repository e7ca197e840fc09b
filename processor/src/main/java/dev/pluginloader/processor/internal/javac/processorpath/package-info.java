/** Does the whole import inside the compiler, for a host that has the processor on its processor path and no plugin. */
@NullMarked
package dev.pluginloader.processor.internal.javac.processorpath;

import org.jspecify.annotations.NullMarked;
