package dev.pluginloader.processor.internal.steps.buildfile.gradle;

import dev.pluginloader.processor.internal.buildtool.Library;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The libraries, platforms and projects that the {@link GradleValues#plain plain lines} of a project declare. */
final class GradleDependencies {

    private static final String PROCESSOR = "processor";
    private static final Map<String, String> SCOPES = Map.of(
            "implementation", Library.COMPILE,
            "api", Library.COMPILE,
            "runtimeOnly", Library.RUNTIME,
            "providedRuntime", Library.RUNTIME,
            "compileOnly", Library.PROVIDED,
            "compileOnlyApi", Library.PROVIDED,
            "providedCompile", Library.PROVIDED,
            "annotationProcessor", PROCESSOR);
    private static final String NOT_SHIPPED =
            "test.*|.*Test.*|developmentOnly|checkstyle|pmd|spotbugs.*|errorprone|mockitoAgent|asciidoctor.*";
    private static final Pattern DECLARATION = Pattern.compile(
            "(?<block>dependencies(?: \\{ constraints)?|dependencyManagement \\{ (?:imports|dependencies)) \\{ '?(?<to>\\w+)'? "
                    + "(?<platform>platform |enforcedPlatform )?(?<what>[^{]+?)(?: \\{ (?<with>.*))?");
    private static final Pattern EXCLUSION =
            Pattern.compile("configurations\\W+" + GradleAudit.PACKAGED + "\\W+(exclude .*)");
    private static final Pattern PROJECT = Pattern.compile("project (?:path ?[:=] )?':([^']+)'|projects\\.([\\w.]+)");
    private static final String COORDINATES = "[\\w.-]+:[\\w.-]+(:(?!latest)[\\w.-]*(\\+\\w+)?(:[\\w.-]*)?)?";

    final List<Library> processors = new ArrayList<>();
    final List<Library> boms = new ArrayList<>();
    final List<Library> constraints = new ArrayList<>();

    /** The projects that it depends on, by their paths. */
    final Map<String, Library> projects = new LinkedHashMap<>();

    boolean enforcesPlatform;

    /** By the declarations that name them, since a declaration has a line for each statement of its block. */
    private final Map<String, Library> libraries = new LinkedHashMap<>();

    private final List<String> excluded = new ArrayList<>();
    private final GradleValues values;

    GradleDependencies(GradleValues values) {
        this.values = values;
    }

    List<Library> libraries() {
        return libraries.values().stream()
                .filter(library -> excluded.stream().noneMatch(library::matches))
                .map(library -> library.excluding(excluded))
                .toList();
    }

    /** Returns whether the line is a declaration or an exclusion, and all of it is understood. */
    boolean read(String line) {
        Matcher everywhere = EXCLUSION.matcher(line);
        Matcher declaration = DECLARATION.matcher(line);
        if (everywhere.matches()) {
            return exclusions(everywhere.group(1)).map(excluded::addAll).orElse(false);
        }
        if (!declaration.matches()) {
            return false;
        }
        String what = declaration.group("what");
        if (declaration.group("to").matches(NOT_SHIPPED) || what.endsWith("SpringBootPlugin.BOM_COORDINATES")) {
            return true; // The plugin's version brings that BOM anyway.
        }
        String block = declaration.group("block");
        String scope = SCOPES.getOrDefault(declaration.group("to"), "");
        Optional<List<String>> exclusions = exclusions(Objects.toString(declaration.group("with"), "because"));
        UnaryOperator<Library> declared = library ->
                library.withScope(scope, scope.equals(Library.PROVIDED)).excluding(exclusions.orElse(List.of()));
        BinaryOperator<Library> both = (first, second) -> first.excluding(second.exclusions());
        List<String> named = coordinates(what);
        Stream<Library> all = named.stream().map(Library::of).map(declared);
        Matcher project = PROJECT.matcher(what);
        if (project.matches() && declaration.group("platform") == null && !scope.matches("|" + PROCESSOR)) {
            String path = project.group(1) != null
                    ? project.group(1)
                    : project.group(2).replace('.', ':');
            projects.merge(path, declared.apply(Library.of("project:" + path.replaceFirst(".*:", ""))), both);
        } else if (!named.stream().allMatch(each -> each.matches(COORDINATES))
                || (scope.isEmpty() && block.equals("dependencies"))) {
            return false;
        } else if (declaration.group("platform") != null || block.endsWith("imports")) {
            enforcesPlatform |= line.contains(" enforcedPlatform ");
            all.forEach(boms::add);
        } else if (!block.equals("dependencies")) {
            all.forEach(constraints::add);
        } else if (scope.equals(PROCESSOR)) {
            all.forEach(processors::add);
        } else {
            all.forEach(
                    library -> libraries.merge(scope + " " + library.key() + " " + library.version(), library, both));
        }
        return exclusions.isPresent();
    }

    private List<String> coordinates(String arguments) {
        return arguments.matches("(group|name) ?[:=].*")
                ? List.of(Stream.of("group", "name", "version", "classifier")
                        .map(name -> argument(arguments, name, ""))
                        .collect(Collectors.joining(":")))
                : Stream.of(arguments.split(" ?, ?", -1))
                        .map(each -> values.of(each).orElse("?").replace("@jar", ""))
                        .toList();
    }

    /** What a statement in the block of a declaration excludes; nothing if it may do something else. */
    private Optional<List<String>> exclusions(String statement) {
        String name = argument(statement, "group", "*") + ":" + argument(statement, "module", "*");
        if (statement.matches("(transitive|isTransitive) ?= ?false")
                || (statement.matches("exclude (group|module) ?[:=].*") && !name.contains("?"))) {
            return Optional.of(List.of(name));
        }
        return statement.startsWith("because") ? Optional.of(List.of()) : Optional.empty();
    }

    private String argument(String arguments, String name, String absent) {
        Matcher argument = Pattern.compile("\\b" + name + " ?[:=] ?([^,]+)").matcher(arguments);
        return argument.find() ? values.of(argument.group(1).strip()).orElse("?") : absent;
    }
}
