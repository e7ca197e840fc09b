/** The features' gauges, and their share of the server's requests. */
@NullMarked
package dev.pluginloader.actuator.internal.meters;

import org.jspecify.annotations.NullMarked;
