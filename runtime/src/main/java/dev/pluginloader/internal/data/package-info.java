/** Not API. Puts the entities, repositories and migrations of the features on the host's database. */
@NullMarked
package dev.pluginloader.internal.data;

import org.jspecify.annotations.NullMarked;
