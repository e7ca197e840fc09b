/** All that relies on what Spring does not promise. A test of each part fails when Spring changes it. Not API. */
@NullMarked
package dev.pluginloader.internal.shared.spring;

import org.jspecify.annotations.NullMarked;
