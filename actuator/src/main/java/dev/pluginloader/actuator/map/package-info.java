/** The {@code featuremap} endpoint: one HTML page that shows every feature. */
@NullMarked
package dev.pluginloader.actuator.map;

import org.jspecify.annotations.NullMarked;
