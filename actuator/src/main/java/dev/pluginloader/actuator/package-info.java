/** The {@code features} endpoint and the meters behind it. */
@NullMarked
package dev.pluginloader.actuator;

import org.jspecify.annotations.NullMarked;
