/** Tells the steps what only a build tool knows: the host's folders, the options, and where libraries come from. */
@NullMarked
package dev.pluginloader.processor.internal.buildtool;

import org.jspecify.annotations.NullMarked;
