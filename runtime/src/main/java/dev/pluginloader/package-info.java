/** What a host can ask about its features. Start at {@link dev.pluginloader.FeatureManager}. */
@NullMarked
package dev.pluginloader;

import org.jspecify.annotations.NullMarked;
