/** Keeps readers of imported types waiting until Lombok has added its members to them. */
@NullMarked
package dev.pluginloader.processor.internal.lombok;

import org.jspecify.annotations.NullMarked;
