/** Not API. Takes the features through the host's start-up and reports on them. */
@NullMarked
package dev.pluginloader.internal.manager;

import org.jspecify.annotations.NullMarked;
