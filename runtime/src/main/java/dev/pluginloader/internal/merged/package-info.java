/** Merged features: each has a child context of the host, and behaves as a part of one flat application. Not API. */
@NullMarked
package dev.pluginloader.internal.merged;

import org.jspecify.annotations.NullMarked;
