package dev.pluginloader.internal.merged.database;

import dev.pluginloader.internal.merged.postprocessors.UnsharedPostProcessor;

/** Watches the bean that runs the host's migrations, and does for each feature what that bean does for the host. */
interface MigrationTool extends UnsharedPostProcessor {

    /** Returns the prefix of the tool's keys in Boot. */
    String prefix();

    /** Prepares the host, before that creates its beans. */
    default void install() {}

    /** Has the host's bean created, if a feature needs it. Returns whether the features have followed it. */
    boolean run();
}
