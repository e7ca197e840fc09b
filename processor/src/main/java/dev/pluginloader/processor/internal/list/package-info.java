/** Reads the list of features from the host's configuration files. */
@NullMarked
package dev.pluginloader.processor.internal.list;

import org.jspecify.annotations.NullMarked;
