package dev.pluginloader.processor.internal.steps.buildfile.gradle;

import dev.pluginloader.internal.contract.FeatureNames;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.buildfile.Versions;
import dev.pluginloader.processor.internal.steps.buildfile.maven.EffectivePoms;
import dev.pluginloader.processor.internal.steps.buildfile.maven.MavenModule;
import dev.pluginloader.processor.internal.steps.config.Address;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads what a Gradle build says plainly. Running it would run the feature's code. */
public final class GradleModule {

    private static final String BOOT = "org.springframework.boot";
    private static final String SPRINGS_MANAGEMENT = "io.spring.dependency-management";

    /** The blocks in which the root project configures others. */
    static final String FOR_PROJECTS = "allprojects|subprojects|project\\([\"'][^\"']*[\"']\\)";

    private final Path folder;
    private final Path root;
    private final GradleScript settings;
    private final GradleScript rootScript;
    private final GradleScript script;
    private final VersionCatalog catalog;
    private final GradleValues values;

    public GradleModule(Path folder, Path root) throws IOException {
        this.folder = folder;
        this.root = root;
        this.settings = GradleScript.read(root, "settings", root);
        this.rootScript = GradleScript.read(root, "build", root);
        this.script = scriptOf(folder);
        this.catalog = new VersionCatalog(root.resolve("gradle/libs.versions.toml"));
        this.values = new GradleValues(catalog);
        values.addProperties(root.resolve("gradle.properties"));
        values.addProperties(folder.resolve("gradle.properties"));
        values.addAssignments(rootScript);
        values.addAssignments(script);
    }

    /** The root project of the Gradle build that a folder belongs to, if it belongs to one. */
    public static Optional<Path> rootOf(Path folder, Path top) {
        return Stream.iterate(folder, above -> above != null && above.startsWith(top), Path::getParent)
                .filter(above -> GradleScript.find(above, "settings").isPresent())
                .findFirst()
                .or(() -> GradleScript.find(folder, "build").map(script -> folder));
    }

    /** A project's own statements, after those that the root has for it. */
    private GradleScript scriptOf(Path project) throws IOException {
        String path = Pattern.quote(":" + OutputFiles.relative(root, project).replace('/', ':'));
        Stream<GradleScript> inherited = rootScript.in(
                project.equals(root) ? "allprojects" : "allprojects|subprojects|project\\([\"']" + path + "[\"']\\)");
        return new GradleScript(
                "",
                "",
                Stream.concat(inherited, GradleScript.read(project, "build", root).block().stream())
                        .toList());
    }

    public ModuleBuild read(EffectivePoms poms) throws IOException {
        GradleDependencies declared = new GradleDependencies(values, catalog);
        declared.read(script);

        bootVersion()
                .ifPresent(version -> declared.boms.add(Library.of(BOOT + ":spring-boot-dependencies:" + version)));
        EffectivePoms.Effective imported = poms.importing(declared.boms);
        Map<String, Library> managed = MavenModule.managedIn(imported.model());
        Map<String, Library> constraints = Library.byKey(declared.constraints);
        constraints.forEach((key, constraint) -> managed.put(key, constraint.withScope("", false)));
        List<Library> libraries = declared.libraries.stream()
                .map(library -> library.version().isEmpty()
                        ? library.withVersion(
                                managed.getOrDefault(library.key(), library).version())
                        : library.withVersion(Versions.highest(
                                library.version(),
                                constraints.getOrDefault(library.key(), library).version())))
                .toList();
        Map<Path, Library> siblings = new LinkedHashMap<>();
        declared.projects.forEach((path, dependency) -> siblings.put(project(path), dependency));
        List<String> repositories = script.in("repositories")
                .flatMap(repository -> repository.matches("[\"'](\\w+://[^\"']+)"))
                .map(url -> Address.parse(url.group(1)).text())
                .toList();
        String encoding = first("\\bencoding\\s*=\\s*[\"']([\\w-]+)").orElse("UTF-8");
        return new ModuleBuild(
                folder,
                name(),
                ModuleBuild.Layout.standard(
                        folder, ModuleBuild.charset(encoding), folder.equals(root) ? projects() : List.of()),
                new ModuleBuild.Needs(
                        libraries,
                        managed,
                        siblings,
                        imported.unresolved(),
                        imported.snapshots(),
                        repositories,
                        declared.enforcesPlatform || applies(SPRINGS_MANAGEMENT)
                                ? ModuleBuild.Conflicts.HIGHEST_UNLESS_MANAGED
                                : ModuleBuild.Conflicts.HIGHEST),
                compiling(declared),
                unapplied(declared));
    }

    private String name() {
        Optional<String> project = folder.equals(root)
                ? settings.matches("^rootProject\\.name\\W+([\\w.-]+)")
                        .map(found -> found.group(1))
                        .findFirst()
                : Optional.empty();
        return values.of("group")
                .or(() -> first("^group [\"']([\\w.-]+)"))
                .map(group -> group + ":" + project.orElse(String.valueOf(folder.getFileName())))
                .orElse("");
    }

    private ModuleBuild.Compiling compiling(GradleDependencies declared) {
        String release = first(
                        "(?:JavaLanguageVersion\\.of\\(|sourceCompatibility\\W+(?:JavaVersion\\.VERSION_)?|\\brelease(?:\\.set)?\\W+)([\\d._]+)")
                .orElse("");
        String text = script.all().map(GradleScript::text).collect(Collectors.joining("\n"));

        return new ModuleBuild.Compiling(
                ModuleBuild.Compiling.release(release),
                Stream.concat(
                                declared.processors.stream(),
                                Stream.of(Library.of("org.projectlombok:lombok"))
                                        .filter(lombok -> applies("io.freefair.lombok")))
                        .toList(),
                ModuleBuild.Compiling.optionsIn(text),
                List.of(),
                first("\\bmainClass(?:\\.set)?\\W+([\\w.]+)").orElse(""));
    }

    private List<String> unapplied(GradleDependencies declared) throws IOException {
        List<GradleScript> lines = new ArrayList<>(declared.unreadable);
        Stream.of(script, settings, rootScript)
                .forEach(each -> GradleAudit.notUnderstood(each, values).forEach(lines::add));
        lines.addAll(applies(SPRINGS_MANAGEMENT) ? values.bomOverrides() : List.of());
        List<String> unapplied = new ArrayList<>();
        lines.forEach(line -> unapplied.add(line.place() + ": " + line.text().replaceAll("(?<=://)[^/\\s]*@", "")));
        if (Files.exists(folder.resolve("gradle.lockfile"))) {
            unapplied.add("the versions in gradle.lockfile");
        }
        if (applies("war")
                && !OutputFiles.walk(folder.resolve(ModuleBuild.WEBAPP)).isEmpty()) {
            unapplied.add("the plugin war, with the files of " + ModuleBuild.WEBAPP);
        }
        return unapplied.stream().distinct().toList();
    }

    private boolean applies(String id) {
        return plugins(script).anyMatch(plugin -> plugin.startsWith(id + ":"));
    }

    /** Each as {@code id:version}, where the version may be empty. */
    private Stream<String> plugins(GradleScript in) {
        return in.all()
                .flatMap(statement -> statement.text().equals("plugins")
                        ? statement.block().stream()
                        : Stream.of(statement).filter(line -> line.text().startsWith("apply")))
                .flatMap(statement -> values.plugin(statement).stream());
    }

    private Optional<String> bootVersion() {
        Stream<String> ofClassPath = rootScript
                .matches("[\"']" + BOOT + ":spring-boot-gradle-plugin:[^\"']*[\"']")
                .flatMap(library -> values.of(library.group()).stream());
        return Stream.concat(Stream.of(script, rootScript, settings).flatMap(this::plugins), ofClassPath)
                .filter(plugin -> plugin.startsWith(BOOT + ":") && !plugin.endsWith(":"))
                .map(plugin -> plugin.substring(plugin.lastIndexOf(':') + 1))
                .findFirst();
    }

    private List<String> includes() {
        return settings.block().stream()
                .filter(statement -> statement.text().matches("include\\b.*"))
                .flatMap(statement -> statement.matches("[\"']:?([^\"']+)[\"']"))
                .map(name -> name.group(1))
                .toList();
    }

    private List<Path> projects() {
        return includes().stream().map(this::project).toList();
    }

    /** The folder of a project. An accessor such as {@code projects.orderApi} spells its path otherwise. */
    private Path project(String written) {
        String path = includes().stream()
                .filter(name -> FeatureNames.uniform(name).equals(FeatureNames.uniform(written)))
                .findFirst()
                .orElse(written.replaceFirst("^:", ""));
        return root.resolve(path.replace(':', '/')).normalize();
    }

    private Optional<String> first(String pattern) {
        return script.matches(pattern).map(found -> found.group(1)).findFirst();
    }
}
