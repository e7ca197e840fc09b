/** What the build and the run time agree on: entry keys, feature names, refusals, descriptor fields and private paths. Not API. */
@NullMarked
package dev.pluginloader.internal.contract;

import org.jspecify.annotations.NullMarked;
