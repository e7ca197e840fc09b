/** Not API. Turns a merged feature's classes into bean definitions. */
@NullMarked
package dev.pluginloader.internal.definitions;

import org.jspecify.annotations.NullMarked;
