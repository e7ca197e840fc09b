/** Keeps standalone features apart where the JDK or the shared stack has static state. */
@NullMarked
package dev.pluginloader.internal.standalone.adapters;

import org.jspecify.annotations.NullMarked;
