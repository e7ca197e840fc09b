/** Changes files safely, and runs other programs. */
@NullMarked
package dev.pluginloader.processor.internal.disk;

import org.jspecify.annotations.NullMarked;
