/** Not API. Shows the beans of the features to the host. */
@NullMarked
package dev.pluginloader.internal.export;

import org.jspecify.annotations.NullMarked;
