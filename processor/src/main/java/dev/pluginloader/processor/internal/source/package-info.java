/** Turns entries into files, by way of a folder, the lock file, the cache or a remote. */
@NullMarked
package dev.pluginloader.processor.internal.source;

import org.jspecify.annotations.NullMarked;
