/** The endpoints {@code features} and {@code featurecontrol}. */
@NullMarked
package dev.pluginloader.actuator.internal.endpoint;

import org.jspecify.annotations.NullMarked;
