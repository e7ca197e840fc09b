/** Puts the entities, repositories and migrations of the features on the host's database. Not API. */
@NullMarked
package dev.pluginloader.internal.merged.database;

import org.jspecify.annotations.NullMarked;
