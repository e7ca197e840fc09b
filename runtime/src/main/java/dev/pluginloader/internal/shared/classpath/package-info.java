/** Shows the host, or a feature, its own part of the class path. Not API. */
@NullMarked
package dev.pluginloader.internal.shared.classpath;

import org.jspecify.annotations.NullMarked;
