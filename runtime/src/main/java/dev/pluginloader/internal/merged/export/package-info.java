/** Shows the beans of the features to the host. Not API. */
@NullMarked
package dev.pluginloader.internal.merged.export;

import org.jspecify.annotations.NullMarked;
