package dev.pluginloader.internal.contract;

/** The refusals of merged features that the start-up decides. */
public enum MergedRefusal implements RefusalKind {
    /** Code has changed the profiles, the syntax of placeholders or the candidate resolver in only one of host and feature. */
    ONE_SIDED_SETTING,
    /** The feature that brought Spring Security is not loaded, so no request to the host would be checked. */
    SECURITY_SWITCHED_OFF,
    /** The libraries of a feature that is not loaded cannot be hidden, because the host's jars were merged or renamed. */
    LIBRARIES_STAY_ACTIVE,
    /** The feature's files set a key that only the host can apply, and the host leaves it undecided. */
    DROPPED_SETTINGS
}
