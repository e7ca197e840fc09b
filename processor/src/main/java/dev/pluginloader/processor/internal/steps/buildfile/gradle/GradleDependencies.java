package dev.pluginloader.processor.internal.steps.buildfile.gradle;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.support.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The plain declarations in the {@code dependencies} blocks of a project. Any other line is kept, to be named. */
final class GradleDependencies {

    private static final String PROCESSOR = "processor";
    private static final Map<String, String> SCOPES = Map.of(
            "implementation",
            Library.COMPILE,
            "api",
            Library.COMPILE,
            "compile",
            Library.COMPILE,
            "runtimeOnly",
            Library.RUNTIME,
            "runtime",
            Library.RUNTIME,
            "providedRuntime",
            Library.RUNTIME,
            "compileOnly",
            Library.PROVIDED,
            "compileOnlyApi",
            Library.PROVIDED,
            "providedCompile",
            Library.PROVIDED,
            "annotationProcessor",
            PROCESSOR);
    private static final String NOT_SHIPPED =
            "test.*|.*Test.*|developmentOnly|checkstyle|pmd|spotbugs.*|errorprone|mockitoAgent|asciidoctor.*";
    private static final String SHIPPED_CONFIGURATION =
            "\\s*configurations\\W+(all|configureEach|each|forEach|(named\\W+|getByName\\W+)?(implementation|api|runtimeOnly|runtimeClasspath))\\b[^(]*";
    private static final Pattern DECLARATION = Pattern.compile("\"?(\\w+)\"?\\s*(?:\\((.*)\\)|(.*))");
    private static final Pattern NAMED = Pattern.compile("(\\w+)\\s*[:=]\\s*([^,]+)");

    final List<Library> libraries = new ArrayList<>();
    final List<Library> processors = new ArrayList<>();
    final List<Library> boms = new ArrayList<>();
    final List<Library> constraints = new ArrayList<>();

    /** The paths of the projects that it depends on, each with its scope and exclusions. */
    final Map<String, Library> projects = new LinkedHashMap<>();

    final List<GradleScript> unreadable = new ArrayList<>();
    boolean enforcesPlatform;

    private final GradleValues values;
    private final VersionCatalog catalog;

    GradleDependencies(GradleValues values, VersionCatalog catalog) {
        this.values = values;
        this.catalog = catalog;
    }

    void read(GradleScript script) {
        script.in("dependencies").forEach(statement -> {
            if (statement.text().equals("constraints")) {
                statement.block().forEach(constraint -> manage(constraint, constraints));
            } else if (!GradleValues.isAssignment(statement) && !declare(statement)) {
                unreadable.add(statement);
            }
        });
        script.in("dependencyManagement").forEach(part -> {
            if (part.text().matches("imports|dependencies")) {
                part.block().forEach(line -> manage(line, part.text().equals("imports") ? boms : constraints));
            } else if (!part.text().equals("generatedPomCustomization")) {
                unreadable.add(part);
            }
        });
        List<String> everywhere = new ArrayList<>();
        script.block().stream()
                .filter(statement -> statement.text().startsWith("configurations"))
                .forEach(statement -> readConfigurations(statement, "", everywhere));
        libraries.removeIf(library -> everywhere.stream().anyMatch(library::matches));
        libraries.replaceAll(library -> library.excluding(everywhere));
    }

    /** Collects the exclusions that hold for the application. {@code outer} is the text of the enclosing blocks. */
    private void readConfigurations(GradleScript statement, String outer, List<String> exclusions) {
        String path = outer + " " + statement.text();
        String configuration = path.replaceFirst("\\b(exclude|resolutionStrategy)\\b.*", "");
        if (configuration.matches("(?i).*test.*")) {
            return;
        }
        Optional<String> exclusion = exclusion(statement.text());
        if (exclusion.isPresent() && configuration.matches(SHIPPED_CONFIGURATION)) {
            exclusions.add(exclusion.get());
        } else if (exclusion.isPresent() && configuration.matches("[\\w\\s.]*")) {
            return; // A configuration of a tool, which is not packaged.
        } else if (statement.block().isEmpty() || statement.text().contains("resolutionStrategy")) {
            if (!statement.text().matches("\\w*|\\w+ ->|.*\\b(extendsFrom|create|creating|canBe\\w+|isCanBe\\w+)\\b.*")
                    || statement.text().contains("resolutionStrategy")) {
                unreadable.add(statement);
            }
        } else {
            statement.block().forEach(inner -> readConfigurations(inner, path, exclusions));
        }
    }

    private void manage(GradleScript statement, List<Library> into) {
        Matcher declaration = DECLARATION.matcher(statement.text());
        (declaration.matches() ? notation(argumentsOf(declaration)) : Optional.<List<Library>>empty())
                .ifPresentOrElse(into::addAll, () -> unreadable.add(statement));
        statement.block().stream()
                .filter(line -> !line.text().startsWith("because"))
                .forEach(unreadable::add);
    }

    private boolean declare(GradleScript statement) {
        Matcher declaration = DECLARATION.matcher(statement.text());
        if (!declaration.matches() || !SCOPES.containsKey(declaration.group(1))) {
            return declaration.matches() && declaration.group(1).matches(NOT_SHIPPED);
        }
        String scope = SCOPES.getOrDefault(declaration.group(1), "");
        String arguments = argumentsOf(declaration);
        String inner = arguments
                .replaceFirst("^(?:platform|enforcedPlatform)\\s*\\((.*)\\)$", "$1")
                .strip();
        boolean platform = !inner.equals(arguments);
        enforcesPlatform |= arguments.startsWith("enforcedPlatform");
        Matcher project = Pattern.compile(
                        "project\\s*\\((?:path\\s*[:=])?\\s*[\"']([^\"']+)[\"']\\s*\\)|projects(\\.[\\w.]+)")
                .matcher(inner);
        if (project.matches() && !platform && !scope.equals(PROCESSOR)) {
            String path = project.group(1) != null
                    ? project.group(1)
                    : project.group(2).replace('.', ':');
            projects.put(
                    path,
                    Library.of("project:" + Names.simple(path.replace(':', '.')))
                            .withScope(scope, scope.equals(Library.PROVIDED))
                            .excluding(exclusions(statement)));
            return true;
        }
        Optional<List<Library>> named = notation(inner);
        List<String> exclusions = exclusions(statement);
        named.ifPresent(all ->
                all.forEach(library -> (platform ? boms : scope.equals(PROCESSOR) ? processors : libraries)
                        .add(library.withScope(scope, scope.equals(Library.PROVIDED))
                                .excluding(exclusions))));
        return named.isPresent();
    }

    private static String argumentsOf(Matcher declaration) {
        return Objects.requireNonNullElse(declaration.group(2), declaration.group(3))
                .strip();
    }

    private Optional<List<Library>> notation(String arguments) {
        if (arguments.endsWith("SpringBootPlugin.BOM_COORDINATES")) {
            return Optional.of(List.of()); // The plugin's version brings that BOM anyway.
        }
        List<String> coordinates = new ArrayList<>();
        if (arguments.matches("(?s)(group|name)\\s*[:=].*")) {
            Map<String, Optional<String>> parts = named(arguments);
            coordinates.add(Stream.of("group", "name", "version", "classifier")
                    .map(name -> parts.getOrDefault(name, Optional.of("")).orElse("?"))
                    .collect(Collectors.joining(":")));
        } else {
            for (String argument : arguments.strip().split("\\s*,\\s*", -1)) {
                coordinates.addAll((argument.matches("libs\\.[\\w.]+(\\.get\\(\\))?")
                                ? catalog.libraries(argument.replaceAll("^libs\\.|\\.get\\(\\)$", ""))
                                : values.of(argument).map(List::of))
                        .orElse(List.of("?")));
            }
        }
        return coordinates.stream()
                        .allMatch(each ->
                                each.matches("[\\w.-]+:[\\w.-]+(:(?!latest)[\\w.-]*(\\+\\w+)?(:[\\w.-]*)?)?(@jar)?"))
                ? Optional.of(coordinates.stream()
                        .map(each -> Library.of(each.replace("@jar", "")))
                        .toList())
                : Optional.empty();
    }

    private List<String> exclusions(GradleScript declaration) {
        List<String> exclusions = new ArrayList<>();
        for (GradleScript line : declaration.block()) {
            if (line.text().matches("(transitive|isTransitive)\\s*=\\s*false")) {
                exclusions.add("*:*");
            } else if (!line.text().startsWith("because")) {
                exclusion(line.text()).ifPresentOrElse(exclusions::add, () -> unreadable.add(line));
            }
        }
        return exclusions;
    }

    private Optional<String> exclusion(String line) {
        Matcher exclude = Pattern.compile("(?:.*\\.)?exclude\\s*\\(?(.*?)\\)?").matcher(line);
        Map<String, Optional<String>> parts = exclude.matches() ? named(exclude.group(1)) : Map.of();
        return parts.isEmpty()
                ? Optional.empty()
                : parts.getOrDefault("group", Optional.of("*"))
                        .flatMap(group ->
                                parts.getOrDefault("module", Optional.of("*")).map(module -> group + ":" + module));
    }

    private Map<String, Optional<String>> named(String arguments) {
        Map<String, Optional<String>> parts = new HashMap<>();
        NAMED.matcher(arguments).results().forEach(part -> parts.put(part.group(1), values.of(part.group(2))));
        return parts;
    }
}
