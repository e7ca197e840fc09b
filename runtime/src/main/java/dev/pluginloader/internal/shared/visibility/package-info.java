/** Decides which of a feature's beans others may inject, and which Spring must find. Not API. */
@NullMarked
package dev.pluginloader.internal.shared.visibility;

import org.jspecify.annotations.NullMarked;
