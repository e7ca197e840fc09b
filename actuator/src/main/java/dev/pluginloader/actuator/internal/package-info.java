/** What the endpoints and the health contributor share. It is no API and may change in any release. */
@NullMarked
package dev.pluginloader.actuator.internal;

import org.jspecify.annotations.NullMarked;
