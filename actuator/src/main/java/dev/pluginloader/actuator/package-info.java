/** Auto-configures the endpoints and the meters. */
@NullMarked
package dev.pluginloader.actuator;

import org.jspecify.annotations.NullMarked;
