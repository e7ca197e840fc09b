package dev.pluginloader.processor.internal.steps.buildfile.gradle;

import dev.pluginloader.processor.internal.steps.config.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The texts that a script's expressions stand for, where literals, variables and the catalog settle that. */
final class GradleValues {

    private static final int MAX_LENGTH = 1000;
    private static final String STRING = "(?:\"(?:[^\"$]++|\\$\\{[^}]*+}|\\$)*+\"|'[^']*+')";
    private static final List<Pattern> ASSIGNMENTS = Stream.of(
                    "(?:(?:def|val|var|final|String) |(?:project\\.|rootProject\\.)?ext\\.)*(\\w+)(?:\\s*:\\s*String)?\\s*=\\s*(.+)",
                    "(?:ext|extra)\\[[\"']([\\w.-]+)[\"']]\\s*=\\s*(.+)",
                    "(?:ext\\.|extra\\.)?set\\(\\s*[\"']([\\w.-]+)[\"']\\s*,\\s*(.+)\\)",
                    "val (\\w+)(?:\\s*:\\s*String)? by extra\\((.+)\\)")
            .map(Pattern::compile)
            .toList();
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^}]*)}|\\$(\\w+(?:\\.\\w+)*)");
    private static final Pattern PLUGIN = Pattern.compile(
            "(?:id|apply\\s*\\(?\\s*plugin\\s*[:=])\\s*\\(?\\s*[\"'](?<id>[\\w.-]+)[\"']\\)?(?:[ .]*version\\s*\\(?(?<version>"
                    + STRING + "|\\w+))?.*"
                    + "|alias\\s*\\(?libs\\.plugins\\.(?<alias>[\\w.]+).*|`?(?<core>[\\w-]+)`?");

    private final Map<String, String> variables = new HashMap<>();
    private final List<GradleScript> bomOverrides = new ArrayList<>();
    private final VersionCatalog catalog;

    GradleValues(VersionCatalog catalog) {
        this.catalog = catalog;
    }

    void addProperties(Path file) throws IOException {
        if (Files.isRegularFile(file)) {
            Document.parse("gradle.properties", Document.read(file))
                    .forEach(document -> document.properties().forEach(property -> {
                        variables.put(property.key(), property.value().strip());
                        noteOverride(property.key(), property.location().toString());
                    }));
        }
    }

    /** Takes note of the variables that a script sets whatever happens. */
    void addAssignments(GradleScript script) {
        for (GradleScript statement : script.block()) {
            if (statement.text().matches("(project\\.)?ext|buildscript|allprojects|subprojects|dependencies")) {
                addAssignments(statement);
            }
            ASSIGNMENTS.stream()
                    .map(pattern -> pattern.matcher(statement.text()))
                    .filter(Matcher::matches)
                    .findFirst()
                    .ifPresent(assignment -> {
                        // An expression that is not understood leaves the variable without a value.
                        Optional<String> value = of(assignment.group(2));
                        variables.compute(assignment.group(1), (name, earlier) -> value.orElse(null));
                        noteOverride(assignment.group(1), statement.place());
                    });
        }
    }

    /** The properties with which Spring's dependency management plugin would override a version in a BOM. */
    List<GradleScript> bomOverrides() {
        return bomOverrides;
    }

    private void noteOverride(String name, String place) {
        if (name.endsWith(".version")) {
            bomOverrides.add(new GradleScript(name, place, List.of()));
        }
    }

    static boolean isAssignment(GradleScript statement) {
        return statement.block().isEmpty()
                && (statement.text().matches("val \\w+(\\s*:\\s*String)? by project")
                        || ASSIGNMENTS.stream()
                                .anyMatch(pattern ->
                                        pattern.matcher(statement.text()).matches()));
    }

    /** The plugin that a statement names, as {@code id:version}, where the version may be empty. */
    Optional<String> plugin(GradleScript statement) {
        Matcher plugin = PLUGIN.matcher(statement.text());
        if (!plugin.matches()) {
            return Optional.empty();
        }
        if (plugin.group("alias") != null) {
            return catalog.plugin(plugin.group("alias"));
        }
        return Optional.of(Objects.requireNonNullElse(plugin.group("id"), plugin.group("core")) + ":"
                + Optional.ofNullable(plugin.group("version")).flatMap(this::of).orElse(""));
    }

    /** Nothing for any expression but a string or a variable. */
    Optional<String> of(String written) {
        String expression = written.strip();
        if (!expression.matches(STRING)) {
            return variable(expression);
        }
        String text = expression.substring(1, expression.length() - 1);
        String filled = expression.startsWith("'")
                ? text
                : REFERENCE
                        .matcher(text)
                        .replaceAll(reference -> Matcher.quoteReplacement(
                                variable(Objects.requireNonNullElse(reference.group(1), reference.group(2)))
                                        .orElse("$")));
        return filled.contains("$") || filled.length() > MAX_LENGTH ? Optional.empty() : Optional.of(filled);
    }

    private Optional<String> variable(String expression) {
        String name = expression
                .strip()
                .replaceFirst("(\\.get\\(\\)|\\.toString\\(\\)| as String)+$", "")
                .replaceFirst("^(project\\.|rootProject\\.|ext\\.|providers\\.)+", "")
                .replaceFirst(
                        "^(?:property|findProperty|gradleProperty|extra|ext|properties)[(\\[][\"'](.*)[\"'][)\\]]$",
                        "$1");
        return name.startsWith("libs.versions.")
                ? catalog.version(name.substring("libs.versions.".length()))
                : Optional.ofNullable(variables.get(name));
    }
}
