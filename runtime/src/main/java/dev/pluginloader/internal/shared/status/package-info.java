/** The status, timing and warnings that a running feature of either kind reports. Not API. */
@NullMarked
package dev.pluginloader.internal.shared.status;

import org.jspecify.annotations.NullMarked;
