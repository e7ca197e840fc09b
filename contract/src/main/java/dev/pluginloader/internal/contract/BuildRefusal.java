package dev.pluginloader.internal.contract;

/** The refusals that the build decides, from the files of the host and the features. */
public enum BuildRefusal implements RefusalKind {
    /** A repository's URL holds a token, which would be packaged with {@code application.yml}. */
    TOKEN_IN_URL
}
