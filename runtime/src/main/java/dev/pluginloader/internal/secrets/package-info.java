/** Not API. Keeps secrets out of messages. The actuator module uses it too. */
@NullMarked
package dev.pluginloader.internal.secrets;

import org.jspecify.annotations.NullMarked;
