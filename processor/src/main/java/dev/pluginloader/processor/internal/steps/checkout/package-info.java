/** Turns entries into files, from a folder, the cache or a Git remote, at the commits of the lock file. */
@NullMarked
package dev.pluginloader.processor.internal.steps.checkout;

import org.jspecify.annotations.NullMarked;
