package dev.pluginloader;

/** What became of a listed feature. */
public enum FeatureStatus {

    /** It runs. While the host is still starting, a feature that is going to be started has this status too. */
    LOADED,

    /** A flag or {@code pluginloader.only} switched it off. */
    DISABLED,

    /** Its profiles are not active, or a feature that it depends on is not loaded. */
    SKIPPED,

    /** It is not required and failed to start, and the host went on without it. */
    FAILED
}
