/** Runs whole applications beside the host, each as it is alone. */
@NullMarked
package dev.pluginloader.internal.standalone;

import org.jspecify.annotations.NullMarked;
