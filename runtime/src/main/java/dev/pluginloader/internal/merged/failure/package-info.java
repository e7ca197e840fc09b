/** Decides whether the host can go on without a failed merged feature, and withdraws that feature. Not API. */
@NullMarked
package dev.pluginloader.internal.merged.failure;

import org.jspecify.annotations.NullMarked;
