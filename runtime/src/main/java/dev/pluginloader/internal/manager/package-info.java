/** Starts the features of both kinds at the right moments of the refresh, and implements the FeatureManager. Not API. */
@NullMarked
package dev.pluginloader.internal.manager;

import org.jspecify.annotations.NullMarked;
