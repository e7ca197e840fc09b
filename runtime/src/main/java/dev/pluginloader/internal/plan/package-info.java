/** Decides, from settings and descriptors alone, which features load, in what order, and why not. Not API. */
@NullMarked
package dev.pluginloader.internal.plan;

import org.jspecify.annotations.NullMarked;
