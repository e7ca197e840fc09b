/** Turns a merged feature's classes into bean definitions. Not API. */
@NullMarked
package dev.pluginloader.internal.merged.definitions;

import org.jspecify.annotations.NullMarked;
