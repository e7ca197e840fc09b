/** Reads which paths a context serves, on Spring MVC and on WebFlux. The actuator module uses it too. Not API. */
@NullMarked
package dev.pluginloader.internal.shared.routes;

import org.jspecify.annotations.NullMarked;
