/** Places the resources of features among the host's classes. */
@NullMarked
package dev.pluginloader.processor.internal.steps.resources;

import org.jspecify.annotations.NullMarked;
