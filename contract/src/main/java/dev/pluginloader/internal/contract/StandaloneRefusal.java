package dev.pluginloader.internal.contract;

/** The refusals of standalone features that the start-up decides. */
public enum StandaloneRefusal implements RefusalKind {
    /** The feature has no security of its own, in a host that demands a login. */
    NO_SECURITY
}
