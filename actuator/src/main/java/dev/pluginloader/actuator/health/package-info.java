/** The {@code features} health contributor. */
@NullMarked
package dev.pluginloader.actuator.health;

import org.jspecify.annotations.NullMarked;
