package dev.pluginloader.internal.contract;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The keys of an item of {@code pluginloader.features}. {@code docs/configuration.md} explains each. */
public enum EntryKey {
    REPOSITORY(Type.TEXT),
    BRANCH(Type.TEXT),
    TAG(Type.TEXT),
    COMMIT(Type.TEXT),
    PACKAGES(Type.LIST),
    NAME(Type.TEXT),
    DIRECTORY(Type.TEXT),
    ENABLED(Type.FLAG),
    PROFILES(Type.LIST),
    REQUIRED(Type.FLAG),
    DEPENDS_ON(Type.LIST),
    EXPORTS(Type.LIST),
    HIDE(Type.LIST),
    PROPERTIES(Type.MAP),
    EXCLUDE_RESOURCES(Type.LIST),
    TOKEN_ENV(Type.TEXT),
    USERNAME(Type.TEXT),
    BUILD_JAR(Type.FLAG),
    GENERATE_SOURCES(Type.FLAG),
    OWN_BUILD(Type.FLAG),
    DEPENDENCIES(Type.LIST),
    EXCLUDE_DEPENDENCIES(Type.LIST),
    SHARE_PROPERTIES(Type.FLAG),
    ACCEPT(Type.LIST),
    STANDALONE(Type.FLAG),
    CONTEXT_PATH(Type.TEXT),
    PORT(Type.TEXT),
    LAZY(Type.FLAG);

    /** The keys that can also be set under {@code pluginloader.feature.<name>}. */
    public static final List<EntryKey> BY_NAME =
            List.of(ENABLED, REQUIRED, PROPERTIES, SHARE_PROPERTIES, ACCEPT, CONTEXT_PATH, PORT, LAZY);

    /** The keys that only a standalone feature may have. */
    public static final List<EntryKey> STANDALONE_ONLY = List.of(CONTEXT_PATH, PORT, LAZY);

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
