package dev.pluginloader.internal.contract;

/** The refusals of merged features that the start-up decides. */
public enum MergedRefusal implements RefusalKind {
    /** Code has changed the profiles, the syntax of placeholders or the candidate resolver in only one of host and feature. */
    ONE_SIDED_SETTING,
    /** The feature that brought Spring Security, or the chain for all routes, is not loaded, so requests would go unchecked. */
    SECURITY_SWITCHED_OFF,
    /** The libraries of a feature that is not loaded cannot be hidden, because the host's jars were merged or renamed. */
    LIBRARIES_STAY_ACTIVE,
    /** The feature's files set a key that only the host can apply, and the host leaves it undecided. */
    DROPPED_SETTINGS,
    /** The feature's files activate a profile that is off in the host. */
    DROPPED_PROFILES,
    /** The feature's files hold an encrypted value that nothing decrypts. */
    ENCRYPTED_VALUES,
    /** A setting of the feature would drop or empty the tables of other owners. */
    DESTRUCTIVE_SETTINGS,
    /** The feature's Flyway or Liquibase bean takes the place of the one that runs the host's migrations. */
    REPLACED_MIGRATIONS,
    /** The feature has no history table, and its migrations are in another one. */
    FOREIGN_HISTORY,
    /** The security chain or the users of a whole application cover another owner's routes. */
    SHARED_SECURITY,
    /** A filter, an interceptor or a CORS mapping of a whole application covers another owner's routes. */
    SHARED_FILTER,
    /** Controller advice of a whole application applies to another owner's controllers. */
    SHARED_ADVICE,
    /** A whole application and another owner have a cache of one name. */
    SHARED_CACHE,
    /** Spring Data REST publishes the repositories of an owner that does not use it. */
    PUBLISHED_REPOSITORIES,
    /** Two owners have one route, and one of them gets no request. */
    SHADOWED_ROUTE
}
