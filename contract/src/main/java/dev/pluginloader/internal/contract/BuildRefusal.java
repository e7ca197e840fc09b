package dev.pluginloader.internal.contract;

/** The refusals that the build decides, from the files of the host and the features. */
public enum BuildRefusal implements RefusalKind {
    /** A repository's URL holds a token, which would be packaged with {@code application.yml}. */
    TOKEN_IN_URL,
    /** The feature's build has a plugin or a Gradle line that may change what is packaged, and an import does not run it. */
    UNRUN_BUILD,
    /** A parent pom or a BOM of the feature cannot be resolved, so its libraries and settings are unknown. */
    UNRESOLVED_POM,
    /** The feature's build reads files that the import does not have. */
    MISSING_FILES,
    /** A module that the feature needs comes from another entry, at a commit where it differs. */
    OTHER_COMMIT,
    /** The feature gets a lower version of a library than it pins itself, or one outside its range. */
    LOWER_VERSION,
    /** On the processor path, which adds no library, the host lacks a security library that the feature declares. */
    MISSING_SECURITY_LIBRARY,
    /** The feature's build runs an annotation processor that the host does not. */
    MISSING_PROCESSOR,
    /** The one compilation gives the feature other processor options than its own, or gives the host the feature's. */
    PROCESSOR_OPTIONS,
    /** Without the Maven or Gradle plugin, the import would go stale or lose a setting of the feature. */
    NO_PLUGIN,
    /** The classes from the feature's own build cannot be checked against the host's libraries. */
    UNCHECKED_CLASSES,
    /** The feature's code changes something for the whole process, such as the time zone, the locale or TLS defaults. */
    PROCESS_WIDE_CALL,
    /** A merged feature's code takes its application context for the one that start-up events carry. */
    CONTEXT_COMPARISON,
    /** The feature would read another owner's file in place of its own. */
    REPLACED_RESOURCE,
    /** A merged feature's {@code spring.factories} has keys that are not applied. */
    SPRING_FACTORIES,
    /** A merged feature's logging configuration would decide where the whole host logs to. */
    LOGGING_CONFIGURATION,
    /** A filtered configuration file of the feature has a Maven token that its pom gives no value. */
    UNFILLED_TOKEN
}
