package dev.pluginloader.processor.internal.steps.buildfile.gradle;

import dev.pluginloader.processor.internal.steps.config.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gradle's {@code libs.versions.toml}. Its accessors make no difference between dots, dashes and underscores. */
final class VersionCatalog {

    private static final Pattern ITEM = Pattern.compile(
            "(?m)^\\s*+(?:\\[(\\w+)]|[\"']?([\\w.-]+)[\"']?\\s*=\\s*(\\[[^\\]]*+]|\\{(?:[^{}]++|\\{[^}]*+})*+}|[^\\n]+))");
    private static final Pattern STRING = Pattern.compile("[\"']([^\"']*)[\"']");

    private final Map<String, String> items = new HashMap<>();

    VersionCatalog(Path file) throws IOException {
        String section = "";
        String text = Files.isRegularFile(file) ? Document.text(file).replaceAll("#[^\\n]*", "") : "";
        for (Matcher item = ITEM.matcher(text); item.find(); ) {
            if (item.group(1) != null) {
                section = item.group(1);
            } else {
                items.put(key(section + "." + item.group(2)), item.group(3).strip());
            }
        }
    }

    /** The coordinates behind what follows {@code libs.}: one library's, or a bundle's. Nothing if it is unknown. */
    Optional<List<String>> libraries(String accessor) {
        if (!accessor.startsWith("bundles.")) {
            return library(accessor).map(List::of);
        }
        return item(accessor)
                .map(bundle -> strings(bundle).map(this::library).toList())
                .filter(all -> all.stream().allMatch(Optional::isPresent))
                .map(all -> all.stream().flatMap(Optional::stream).toList());
    }

    /** {@code id:version} of a plugin. */
    Optional<String> plugin(String alias) {
        return item("plugins." + alias)
                .flatMap(item -> field(item, "id")
                        .map(id -> id + ":" + versionIn(item))
                        .or(() -> strings(item).findFirst()));
    }

    Optional<String> version(String alias) {
        return item("versions." + alias)
                .filter(item -> !item.startsWith("{"))
                .flatMap(item -> strings(item).findFirst());
    }

    private Optional<String> library(String alias) {
        return item("libraries." + alias)
                .flatMap(item -> item.startsWith("{")
                        ? field(item, "module")
                                .or(() -> field(item, "group")
                                        .flatMap(group -> field(item, "name").map(name -> group + ":" + name)))
                                .map(name -> name + ":" + versionIn(item))
                        : strings(item).findFirst());
    }

    /** A rich version, or one that is not in the catalog, gives a text that is no version. */
    private String versionIn(String table) {
        return field(table, "ref")
                .flatMap(this::version)
                .or(() -> field(table, "version"))
                .orElse(table.matches("(?s).*\\bversion(\\.\\w+)?\\s*=.*") ? "?" : "");
    }

    private static Optional<String> field(String table, String name) {
        return Pattern.compile("\\b" + name + "\\s*=\\s*" + STRING)
                .matcher(table)
                .results()
                .map(found -> found.group(1))
                .findFirst();
    }

    private static Stream<String> strings(String text) {
        return STRING.matcher(text).results().map(found -> found.group(1));
    }

    private Optional<String> item(String name) {
        return Optional.ofNullable(items.get(key(name)));
    }

    private static String key(String name) {
        return name.replaceAll("[-_]", ".");
    }
}
