/** Gives each run of a standalone feature a class loader of its own. */
@NullMarked
package dev.pluginloader.internal.standalone.loader;

import org.jspecify.annotations.NullMarked;
