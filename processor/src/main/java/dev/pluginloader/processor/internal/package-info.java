/** What every step of the build needs. Nothing in this package or below it is API. */
@NullMarked
package dev.pluginloader.processor.internal;

import org.jspecify.annotations.NullMarked;
