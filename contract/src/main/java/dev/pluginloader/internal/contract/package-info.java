/** Not API. What the build and the run time agree on: entry keys, feature names, refusals, descriptor fields and private paths. */
@NullMarked
package dev.pluginloader.internal.contract;

import org.jspecify.annotations.NullMarked;
