/** Decides which properties a standalone feature sees. */
@NullMarked
package dev.pluginloader.internal.standalone.environment;

import org.jspecify.annotations.NullMarked;
