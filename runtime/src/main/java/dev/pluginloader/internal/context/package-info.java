/** Not API. The child context of one feature: its definitions, properties and bean creation. */
@NullMarked
package dev.pluginloader.internal.context;

import org.jspecify.annotations.NullMarked;
