package dev.pluginloader.internal.standalone.checks;

import dev.pluginloader.internal.contract.FeatureNames;
import dev.pluginloader.internal.shared.status.FeatureState;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;
import org.springframework.util.PlaceholderResolutionException;

/**
 * The keys of the host or of one feature, with their values as written.
 *
 * @param entry what the host has set for the feature, and so has decided
 * @param files what the owner's own files say, where the entry does not replace it
 */
record WrittenSettings(String owner, Map<String, String> entry, Map<String, String> files, Environment environment) {

    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^${}:]+)");
    private static final Pattern NEVER_APPLIED = Pattern.compile("(pluginloader|logging)\\..*|server\\.port");
    private static final Pattern RELATIVE_PATH = Pattern.compile(
            "(?<scheme>file:|jdbc:(h2|hsqldb|derby|sqlite):(file:)?|r2dbc:h2:file:///?)?(?<path>[\\w.][\\w./ -]*)([;?].*)?");
    private static final Pattern KEY_OF_PATH = Pattern.compile(
            "(?i)(?!(spring|server|management)\\.|.*(base|context|url|api|class).?path$).*(dir|directory|folder|location|path)");

    static WrittenSettings of(FeatureState feature, Environment environment) {
        Map<String, String> entry = valuesOf(feature.plan().properties().stream());
        Set<String> replaced = uniform(entry.keySet().stream());
        Map<String, String> files = valuesOf(feature.propertySources().stream());
        files.keySet().removeIf(key -> replaced.contains(FeatureNames.uniform(key)));
        return new WrittenSettings(feature.toString(), entry, files, environment);
    }

    /** Takes the sources strongest first. */
    static Map<String, String> valuesOf(Stream<PropertySource<?>> sources) {
        Map<String, String> values = new LinkedHashMap<>();
        sources.forEach(source -> {
            if (source instanceof EnumerablePropertySource<?> names) {
                Stream.of(names.getPropertyNames())
                        .forEach(key -> values.putIfAbsent(key, String.valueOf(source.getProperty(key))));
            }
        });
        return values;
    }

    /** Returns, in uniform spelling, the variables that would replace a value of its files or fill a placeholder there. */
    Set<String> variablesOfFiles() {
        Set<String> names = uniform(applied(files));
        names.addAll(placeholdersOfFiles());
        names.removeAll(keysOfEntry());
        return names;
    }

    /** Returns, in uniform spelling, the variables that its files name in placeholders. */
    Set<String> placeholdersOfFiles() {
        return uniform(applied(files).flatMap(key -> placeholdersIn(files.getOrDefault(key, ""))));
    }

    /** Also returns the variables that its entry passes on. */
    Set<String> variables() {
        return uniform(Stream.concat(
                variablesOfFiles().stream(), entry.values().stream().flatMap(WrittenSettings::placeholdersIn)));
    }

    Set<String> keysOfEntry() {
        return uniform(entry.keySet().stream());
    }

    /** Returns by key the paths below the working directory. A bare name counts only if its key says that it is one. */
    Stream<Map.Entry<String, Path>> relativePaths() {
        return Stream.concat(applied(entry), applied(files))
                .flatMap(key -> Stream.of(resolved(key).replace('\\', '/').split(","))
                        .map(value -> RELATIVE_PATH.matcher(value.strip()))
                        .filter(Matcher::matches)
                        .filter(value -> value.group("scheme") != null
                                || value.group("path").matches("\\.\\.?/.*")
                                || (KEY_OF_PATH.matcher(key).matches()
                                        && !value.group().matches("true|false")))
                        .map(value -> Path.of(value.group("path").strip()).normalize())
                        .filter(path -> !path.toString().isEmpty())
                        .map(path -> Map.entry(key, path)));
    }

    /** A value that cannot be resolved stays as written. Whoever reads it will fail. */
    String resolved(String key) {
        String written = entry.getOrDefault(key, files.getOrDefault(key, ""));
        try {
            return environment.resolvePlaceholders(Objects.requireNonNullElse(environment.getProperty(key), written));
        } catch (PlaceholderResolutionException unresolved) {
            return written;
        }
    }

    private static Stream<String> applied(Map<String, String> values) {
        return values.keySet().stream().filter(NEVER_APPLIED.asMatchPredicate().negate());
    }

    private static Stream<String> placeholdersIn(String value) {
        return PLACEHOLDER.matcher(value).results().map(found -> found.group(1));
    }

    private static Set<String> uniform(Stream<String> names) {
        return names.map(FeatureNames::uniform).collect(Collectors.toCollection(HashSet::new));
    }
}
