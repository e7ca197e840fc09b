/** Takes the steps in order: plans an import, writes it, or reuses the last one. Every build tool starts here. */
@NullMarked
package dev.pluginloader.processor.internal.importing;

import org.jspecify.annotations.NullMarked;
