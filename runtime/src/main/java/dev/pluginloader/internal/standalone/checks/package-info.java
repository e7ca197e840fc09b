/** Refuses a standalone feature that would give a wrong result, lose data or let someone in beside its host. */
@NullMarked
package dev.pluginloader.internal.standalone.checks;

import org.jspecify.annotations.NullMarked;
