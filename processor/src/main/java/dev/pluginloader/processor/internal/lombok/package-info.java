/** What Lombok does differently for imported sources than for the host's own. */
@NullMarked
package dev.pluginloader.processor.internal.lombok;

import org.jspecify.annotations.NullMarked;
