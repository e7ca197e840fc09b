/** Reads the list of features from the host's configuration files. */
@NullMarked
package dev.pluginloader.processor.internal.configuration;

import org.jspecify.annotations.NullMarked;
