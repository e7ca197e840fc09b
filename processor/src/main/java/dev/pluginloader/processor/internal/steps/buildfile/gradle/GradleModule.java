package dev.pluginloader.processor.internal.steps.buildfile.gradle;

import dev.pluginloader.internal.contract.FeatureNames;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.buildfile.Versions;
import dev.pluginloader.processor.internal.steps.buildfile.maven.EffectivePoms;
import dev.pluginloader.processor.internal.steps.buildfile.maven.MavenModule;
import dev.pluginloader.processor.internal.steps.config.Address;
import dev.pluginloader.processor.internal.steps.config.Document;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads what a Gradle build says plainly, and names each other line. Running it would run the feature's code. */
public final class GradleModule {

    private static final String SPRINGS_MANAGEMENT = "io.spring.dependency-management";
    private static final Pattern PLUGIN = Pattern.compile(
            "(?:plugins \\{ (?:id |alias )?|apply plugin ?[:=] ?)['`]?([\\w.-]+)['`]?(?: \\.?version \\S+)?( \\.?apply false)?");
    private static final Pattern BOOT = Pattern.compile(
            "'org\\.springframework\\.boot(?:' \\.?version (\\S+)|:spring-boot-gradle-plugin:([\\w.-]+))");

    /** A line of the root project, which may be meant for other projects. */
    private static final Pattern OF_ROOT = Pattern.compile("(?:(allprojects|subprojects|project '[^']*') \\{ )?(.*)");

    private final Path folder;
    private final Path root;
    private final GradleValues values;
    private final GradleDependencies declared;
    private final List<String> settings = new ArrayList<>();
    private final List<String> own = new ArrayList<>();
    private final Set<String> plugins = new HashSet<>();
    private final List<String> unapplied = new ArrayList<>();

    /** The properties with which Spring's dependency management plugin would override a version in a BOM. */
    private final List<String> bomOverrides = new ArrayList<>();

    private Optional<String> boot = Optional.empty();

    public GradleModule(Path folder, Path root) throws IOException {
        this.folder = folder;
        this.root = root;
        this.values = new GradleValues(new VersionCatalog(root.resolve("gradle/libs.versions.toml")));
        this.declared = new GradleDependencies(values);
    }

    /** The root project of the Gradle build that a folder belongs to, if it belongs to one. */
    public static Optional<Path> rootOf(Path folder, Path top) {
        return Stream.iterate(folder, above -> above != null && above.startsWith(top), Path::getParent)
                .filter(above -> GradleLine.find(above, "settings").isPresent())
                .findFirst()
                .or(() -> GradleLine.find(folder, "build").map(script -> folder));
    }

    /** A project that is not named has the name of its folder. */
    public ModuleBuild read(EffectivePoms poms, String folderName) throws IOException {
        readScripts();
        boot.ifPresent(version ->
                declared.boms.add(Library.of("org.springframework.boot:spring-boot-dependencies:" + version)));
        if (plugins.contains("io.freefair.lombok")) {
            declared.processors.add(Library.of("org.projectlombok:lombok"));
        }
        unapplied.addAll(plugins.contains(SPRINGS_MANAGEMENT) ? bomOverrides : List.of());
        if (Files.exists(folder.resolve("gradle.lockfile"))) {
            unapplied.add("the versions in gradle.lockfile");
        }
        if (plugins.contains("war")
                && !OutputFiles.walk(folder.resolve(ModuleBuild.WEBAPP)).isEmpty()) {
            unapplied.add("the plugin war, with the files of " + ModuleBuild.WEBAPP);
        }
        String project =
                first(folder.equals(root) ? settings : List.of(), "^rootProject\\.name\\W+([\\w.-]+)", folderName);
        String group = values.of("group").orElse(first(own, "^group '([\\w.-]+)", "project"));
        String release = first(
                own,
                "(?:JavaLanguageVersion\\.of|sourceCompatibility|\\brelease(?:\\.set)?)\\W+(?:JavaVersion\\.VERSION_)?([\\d._]+)",
                "");
        return new ModuleBuild(
                folder,
                published("groupId", group) + ":" + published("artifactId", project),
                ModuleBuild.Layout.standard(
                        folder,
                        ModuleBuild.charset(first(own, "\\bencoding ?= ?'([\\w-]+)", "UTF-8")),
                        folder.equals(root) ? includes().map(this::project).toList() : List.of()),
                needs(poms),
                new ModuleBuild.Compiling(
                        ModuleBuild.Compiling.release(release),
                        declared.processors,
                        ModuleBuild.Compiling.optionsIn(String.join("\n", own)),
                        List.of(),
                        first(own, "\\bmainClass(?:\\.set)?\\W+([\\w.]+)", "")),
                unapplied);
    }

    private String published(String coordinate, String byDefault) {
        return first(own, "^publishing .*\\b" + coordinate + " ?=? ?'([\\w.-]+)'", byDefault);
    }

    /** In Gradle's order, so that a variable has its value where it is used. */
    private void readScripts() throws IOException {
        for (Path file : List.of(root.resolve("gradle.properties"), folder.resolve("gradle.properties"))) {
            Document.parse("gradle.properties", Files.isRegularFile(file) ? Document.read(file) : new byte[0]).stream()
                    .flatMap(document -> document.properties().stream())
                    .forEach(property -> assigns(
                            "'" + property.key() + "' = '" + property.value().strip() + "'",
                            new GradleLine(property.key(), property.location().toString())));
        }
        for (GradleLine line : GradleLine.read(root, "settings", root)) {
            settings.add(values.plain(line.text()));
            read(values.plain(line.text()), line, false);
        }
        List<String> forThis = folder.equals(root)
                ? List.of("", "allprojects")
                : List.of(
                        "allprojects",
                        "subprojects",
                        "project ':" + OutputFiles.relative(root, folder).replace('/', ':') + "'");
        for (GradleLine line : GradleLine.read(root, "build", root)) {
            MatchResult parts = OF_ROOT.matcher(values.plain(line.text()))
                    .results()
                    .findFirst()
                    .orElseThrow();
            boolean applies = forThis.contains(Objects.toString(parts.group(1), ""));
            if (applies
                    || (parts.group(1) == null
                            && !parts.group(2).matches("(dependencies|dependencyManagement|configurations)\\b.*"))) {
                read(parts.group(2), line, applies);
            }
        }
        for (GradleLine line : folder.equals(root) ? List.<GradleLine>of() : GradleLine.read(folder, "build", root)) {
            read(values.plain(line.text()), line, true);
        }
    }

    private void read(String plain, GradleLine line, boolean applies) {
        BOOT.matcher(plain)
                .results()
                .forEach(found -> boot = Optional.ofNullable(found.group(2)).or(() -> values.of(found.group(1))));
        own.addAll(applies ? List.of(plain) : List.of());
        Matcher plugin = PLUGIN.matcher(plain);
        boolean understood;
        if (plugin.matches()) {
            plugins.addAll(applies && plugin.group(2) == null ? List.of(plugin.group(1)) : List.of());
            understood = plugin.group(2) != null || plugin.group(1).matches(GradleAudit.HARMLESS_PLUGIN);
        } else {
            understood = assigns(plain, line)
                    || declared.read(plain)
                    || GradleAudit.HARMLESS_LINE.matcher(plain).matches();
        }
        if (!understood) {
            unapplied.add(line.toString());
        }
    }

    private boolean assigns(String plain, GradleLine line) {
        Optional<String> variable = values.assign(plain);
        variable.filter(name -> name.endsWith(".version")).ifPresent(name -> bomOverrides.add(line.toString()));
        return variable.isPresent();
    }

    private ModuleBuild.Needs needs(EffectivePoms poms) {
        EffectivePoms.Effective imported = poms.importing(declared.boms);
        Map<String, Library> managed = MavenModule.managedIn(imported.model());
        Map<String, Library> constraints = Library.byKey(declared.constraints);
        constraints.forEach((key, constraint) -> managed.put(key, constraint.withScope("", false)));
        List<Library> libraries = declared.libraries().stream()
                .map(library -> library.withVersion(
                        library.version().isEmpty()
                                ? managed.getOrDefault(library.key(), library).version()
                                : Versions.highest(
                                        library.version(),
                                        constraints
                                                .getOrDefault(library.key(), library)
                                                .version())))
                .toList();
        Map<Path, Library> siblings = new LinkedHashMap<>();
        declared.projects.forEach((path, dependency) -> siblings.put(project(path), dependency));
        List<String> repositories = all(own, "^repositories .*'(\\w+://[^']+)")
                .map(url -> Address.parse(url).text())
                .toList();
        return new ModuleBuild.Needs(
                libraries,
                managed,
                siblings,
                imported.unresolved(),
                imported.snapshots(),
                repositories,
                declared.enforcesPlatform || plugins.contains(SPRINGS_MANAGEMENT)
                        ? ModuleBuild.Conflicts.HIGHEST_UNLESS_MANAGED
                        : ModuleBuild.Conflicts.HIGHEST);
    }

    private Stream<String> includes() {
        return all(settings.stream().filter(line -> line.startsWith("include ")).toList(), "':?([^']+)'");
    }

    /** The folder of a project. An accessor such as {@code projects.orderApi} spells its path otherwise. */
    private Path project(String written) {
        String path = includes()
                .filter(name -> FeatureNames.uniform(name).equals(FeatureNames.uniform(written)))
                .findFirst()
                .orElse(written);
        return root.resolve(path.replace(':', '/')).normalize();
    }

    private static String first(List<String> lines, String pattern, String absent) {
        return all(lines, pattern).findFirst().orElse(absent);
    }

    private static Stream<String> all(List<String> lines, String pattern) {
        return lines.stream()
                .flatMap(line -> Pattern.compile(pattern).matcher(line).results())
                .map(found -> found.group(1));
    }
}
