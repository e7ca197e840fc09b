package dev.pluginloader.processor.internal.steps.buildfile.gradle;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The texts that a script's expressions stand for, where literals, variables and the catalog settle that. */
final class GradleValues {

    private static final int MAX_LENGTH = 1000;
    private static final Pattern ASSIGNMENT =
            Pattern.compile("(?:(?:(?:project\\.)?ext|buildscript|dependencies) \\{ )*"
                    + "(?:(?:def|val|var|final|String|set) |(?:project\\.|rootProject\\.)?(?:ext|extra)(?:\\.set |\\.| ))*"
                    + "(\\w+|'[\\w.-]+')(?: ?: String)? ?(?:=|,|by extra) ?(.*)");
    private static final Pattern STRING = Pattern.compile("'[^']*+'|\"(?:[^\"$]++|\\$\\{[^}]*+}|\\$)*+\"");
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^}]*)}|\\$(\\w+(?:\\.\\w+)*)");

    private final Map<String, String> variables = new HashMap<>();
    private final VersionCatalog catalog;

    GradleValues(VersionCatalog catalog) {
        this.catalog = catalog;
    }

    /** Gives a line one form for Groovy and Kotlin: values filled in, single quotes, and spaces for round and square brackets. */
    String plain(String line) {
        String filled = STRING.matcher(line)
                .replaceAll(string -> Matcher.quoteReplacement(
                        string.group().startsWith("'")
                                ? string.group()
                                : fill(string.group()).replace('"', '\'')));
        return catalog.fill(filled)
                .replaceAll("\\.(get|toString)\\(\\)| as String", "")
                .replaceAll("[()\\[\\]\\s]+", " ")
                .strip();
    }

    /** Returns the name of the variable that a plain line sets. An expression that is not understood leaves it without a value. */
    Optional<String> assign(String line) {
        Matcher assignment = ASSIGNMENT.matcher(line);
        if (!assignment.matches()) {
            return Optional.empty();
        }
        String name = assignment.group(1).replace("'", "");
        Optional<String> value = of(assignment.group(2));
        variables.compute(name, (same, earlier) -> value.orElse(null));
        return Optional.of(name);
    }

    /** Nothing for any plain expression but a string or a variable. */
    Optional<String> of(String expression) {
        if (expression.matches("'[^'$]*'") && expression.length() <= MAX_LENGTH) {
            return Optional.of(expression.replace("'", ""));
        }
        return Optional.ofNullable(variables.get(expression
                .replaceFirst("^(project\\.|rootProject\\.|ext\\.|providers\\.)+", "")
                .replaceFirst("^(?:property|findProperty|gradleProperty|extra|ext|properties) '(.*)'$", "$1")));
    }

    private String fill(String string) {
        return REFERENCE
                .matcher(string)
                .replaceAll(reference -> Matcher.quoteReplacement(
                        of(plain(Objects.requireNonNullElse(reference.group(1), reference.group(2))))
                                .orElse("$")));
    }
}
