package dev.pluginloader.internal.contract;

/** The refusals of standalone features that the start-up decides. */
public enum StandaloneRefusal implements RefusalKind {
    /** The feature has no security of its own, in a host that demands a login. */
    NO_SECURITY,
    /** The feature asks for TLS or client certificates, and the host's connector would serve it without. */
    DROPPED_TLS,
    /** The feature says how large a form may be, or how a URL is encoded, and the host's connector would not heed it. */
    DROPPED_LIMITS,
    /** The feature's logging masks something, and the host's would write it in full. */
    DROPPED_LOG_MASK,
    /** A variable of the process is named by the feature's files and by another owner's. */
    SHARED_VARIABLE,
    /** A path below the working directory is named by the feature's files and by another owner's. */
    SHARED_PATH,
    /** A key is set for the host, which the feature does not see, although only the feature could use it. */
    UNREACHED_SETTING,
    /** The profiles that the host's files activate would replace those of the feature's files. */
    REPLACED_PROFILES,
    /** The feature's guards or pages work only at the root, and it would be served under its name. */
    ASSUMES_ROOT
}
