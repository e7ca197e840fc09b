/** Masks secrets and asks standalone features for their health, for the endpoints and the health contributor. */
@NullMarked
package dev.pluginloader.actuator.internal;

import org.jspecify.annotations.NullMarked;
