/** Takes the steps of an import in order. Every build tool starts here. */
@NullMarked
package dev.pluginloader.processor.internal.importing;

import org.jspecify.annotations.NullMarked;
