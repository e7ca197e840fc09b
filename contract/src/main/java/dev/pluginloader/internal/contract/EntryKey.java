package dev.pluginloader.internal.contract;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The keys of an item of {@code pluginloader.features}. An IDE completes and explains them from this enum. */
public enum EntryKey {
    /** A Git URL, or a folder relative to the host module. */
    REPOSITORY(Type.TEXT),
    /** The branch to import; by default {@code main}, else the remote's HEAD. */
    BRANCH(Type.TEXT),
    /** The tag to import, instead of a branch. */
    TAG(Type.TEXT),
    /** The commit to import, instead of a branch. */
    COMMIT(Type.TEXT),
    /** The packages to import or, for a plain jar, to scan; by default all. */
    PACKAGES(Type.LIST),
    /** The name; by default the last segment of the directory, else of the repository. */
    NAME(Type.TEXT),
    /** The module inside the repository; by default its root. */
    DIRECTORY(Type.TEXT),
    /** Whether to load the feature; by default true. */
    ENABLED(Type.FLAG),
    /** A Spring profile expression that must match for the feature to load. */
    PROFILES(Type.LIST),
    /** Whether a failure of the feature stops the host; by default true. */
    REQUIRED(Type.FLAG),
    /** Features that must start first, beside those that its injection points show. */
    DEPENDS_ON(Type.LIST),
    /** The packages or types, among its own, that others may inject; by default all public ones. */
    EXPORTS(Type.LIST),
    /** Bean names or types that stay in the feature. */
    HIDE(Type.LIST),
    /** Properties that only this feature sees. */
    PROPERTIES(Type.MAP),
    /** Patterns of resources that are not imported. */
    EXCLUDE_RESOURCES(Type.LIST),
    /** The environment variable that holds an HTTPS token. */
    TOKEN_ENV(Type.TEXT),
    /** The user name that goes with the token. */
    USERNAME(Type.TEXT),
    /** Whether to run the feature's own Maven build too, and record its jar; by default false. */
    BUILD_JAR(Type.FLAG),
    /** Whether to run the feature's own generators and import the result; by default false. */
    GENERATE_SOURCES(Type.FLAG),
    /** Whether to run the feature's own Maven or Gradle build and take its classes; by default false. */
    OWN_BUILD(Type.FLAG),
    /** More arguments for the feature's own build, such as -Pproduction. */
    BUILD_ARGUMENTS(Type.LIST),
    /** More libraries, as group:artifact[:version], for what the feature's build file does not tell. */
    DEPENDENCIES(Type.LIST),
    /** Libraries that do not join the host's, as group:artifact, with * for any. */
    EXCLUDE_DEPENDENCIES(Type.LIST),
    /** Whether a merged feature's own files become the host's weakest properties; by default false. */
    SHARE_PROPERTIES(Type.FLAG),
    /** The names of refusals that do not apply to this feature. */
    ACCEPT(Type.LIST),
    /** Whether it runs as a whole application; by default false. */
    STANDALONE(Type.FLAG),
    /** A standalone feature's place on the server; by default its own, else its name. */
    CONTEXT_PATH(Type.TEXT),
    /** The name under which a standalone feature has all of the host's port to itself. */
    HOSTNAME(Type.TEXT),
    /** A server of its own for a standalone feature, instead of the host's. */
    PORT(Type.TEXT),
    /** Whether a standalone feature starts at its first request; by default false. */
    LAZY(Type.FLAG);

    /** The keys that can also be set under {@code pluginloader.feature.<name>}. */
    public static final List<EntryKey> BY_NAME =
            List.of(ENABLED, REQUIRED, PROPERTIES, SHARE_PROPERTIES, ACCEPT, CONTEXT_PATH, HOSTNAME, PORT, LAZY);

    /** The keys that only a standalone feature may have. */
    public static final List<EntryKey> STANDALONE_ONLY = List.of(CONTEXT_PATH, HOSTNAME, PORT, LAZY);

    /** What a key's value is. */
    public enum Type {
        TEXT,
        FLAG,
        LIST,
        MAP
    }

    private final Type type;
    private final String key;
    private final String uniform;

    EntryKey(Type type) {
        this.type = type;
        this.key = name().toLowerCase(Locale.ROOT).replace('_', '-');
        this.uniform = FeatureNames.uniform(key);
    }

    /** Finds a key in any spelling that Spring's relaxed binding accepts. */
    public static Optional<EntryKey> of(String written) {
        String wanted = FeatureNames.uniform(written);
        for (EntryKey key : values()) {
            if (key.uniform.equals(wanted)) {
                return Optional.of(key);
            }
        }
        return Optional.empty();
    }

    /** The given keys as users write them. */
    public static List<String> written(List<EntryKey> keys) {
        return keys.stream().map(EntryKey::key).toList();
    }

    public Type type() {
        return type;
    }

    /** The key as users write it, such as {@code depends-on}. */
    public String key() {
        return key;
    }
}
