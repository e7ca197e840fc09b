package dev.pluginloader.processor.internal.steps.buildfile.gradle;

import dev.pluginloader.processor.internal.steps.config.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gradle's {@code libs.versions.toml}. Its accessors make no difference between dots, dashes and underscores. */
final class VersionCatalog {

    private static final Pattern ITEM = Pattern.compile(
            "(?m)^\\s*+(?:\\[(\\w+)]|[\"']?([\\w.-]+)[\"']?\\s*=\\s*(\\[[^\\]]*+]|\\{(?:[^{}]++|\\{[^}]*+})*+}|[^\\n]+))");
    private static final Pattern ACCESSOR =
            Pattern.compile("(?<![\\w.'/:-])libs\\.(versions\\.|bundles\\.|plugins\\.)?(\\w+(?:\\.(?!get\\()\\w+)*)");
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

    /** Writes out each accessor of a line as the strings that it stands for. One that is unknown becomes a question mark. */
    String fill(String line) {
        return ACCESSOR.matcher(line).replaceAll(accessor -> {
            String name = accessor.group(2);
            Optional<String> text = switch (Objects.toString(accessor.group(1), "")) {
                case "versions." -> version(name);
                case "bundles." ->
                    item("bundles." + name)
                            .map(bundle -> strings(bundle)
                                    .map(alias -> library(alias).orElse("?"))
                                    .collect(Collectors.joining("', '")));
                case "plugins." ->
                    item("plugins." + name)
                            .flatMap(item -> field(item, "id")
                                    .map(id -> id + ":" + versionIn(item))
                                    .or(() -> strings(item).findFirst()))
                            .map(plugin -> plugin.replace(":", "' version '"));
                default -> library(name);
            };
            return Matcher.quoteReplacement("'" + text.orElse("?") + "'");
        });
    }

    private Optional<String> version(String alias) {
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
