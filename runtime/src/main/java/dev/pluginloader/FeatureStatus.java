package dev.pluginloader;

/** What became of a listed feature. */
public enum FeatureStatus {

    /** It runs. A feature that is going to be started, with the host or at its first request, has this status too. */
    LOADED,

    /** A flag or {@code pluginloader.only} switched it off. */
    DISABLED,

    /** Its profiles are not active, or a feature that it depends on is not loaded. */
    SKIPPED,

    /** It is not required and failed to start, and the host went on without it. */
    FAILED,

    /** It is a standalone feature that has been stopped, or has ended by itself. It can be started again. */
    STOPPED
}
