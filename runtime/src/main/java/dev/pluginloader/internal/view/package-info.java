/** Not API. Shows the host, or a standalone feature, its own part of the one class path. */
@NullMarked
package dev.pluginloader.internal.view;

import org.jspecify.annotations.NullMarked;
