/** Turns failures into messages for users, with secrets masked. The actuator module uses it too. Not API. */
@NullMarked
package dev.pluginloader.internal.shared.errors;

import org.jspecify.annotations.NullMarked;
