package dev.pluginloader.processor.internal.steps.buildfile.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.buildfile.FileSet;
import dev.pluginloader.processor.internal.steps.buildfile.Filtering;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.config.Address;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Exclusion;
import org.apache.maven.model.Model;
import org.apache.maven.shared.filtering.PropertyUtils;
import org.jspecify.annotations.Nullable;

/** Reads a module from its effective pom. */
public final class MavenModule {

    private static final String HELPER = "build-helper-maven-plugin";
    private static final String RESOURCES = "maven-resources-plugin";
    private static final Pattern OF_MAVEN_4 =
            Pattern.compile("(<modelVersion>\\s*|xmlns=.http://maven.apache.org/POM/)4\\.[1-9]");

    private final Path folder;
    private final Model model;
    private final PluginSettings compiler;
    private final List<String> unapplied = new ArrayList<>();

    private MavenModule(Path folder, Model model) {
        this.folder = folder;
        this.model = model;
        this.compiler = PluginSettings.of(model, "maven-compiler-plugin", "default-compile");
    }

    public static ModuleBuild read(Path folder, Path top, EffectivePoms poms) throws IOException {
        Reactor reactor = Reactor.around(folder, top);
        Path pom = folder.resolve("pom.xml");
        String name = OutputFiles.relative(reactor.root().orElse(folder), pom);
        for (Path file : List.of(pom, reactor.root().orElse(folder).resolve("pom.xml"))) {
            if (OF_MAVEN_4.matcher(Files.readString(file, ISO_8859_1)).find()) {
                throw new BuildException("its " + name
                        + " is of a Maven 4 build, with a model version above 4.0.0, which an import cannot read.\n"
                        + ModuleBuild.OWN_BUILD_ADVICE);
            }
        }
        EffectivePoms.Effective effective = poms.of(pom, reactor, name, MavenConfig.above(folder, top));
        MavenModule module = new MavenModule(folder, effective.model());
        module.unapplied.addAll(UnrunPlugins.others(effective.model()));
        if (effective.model().getPackaging().equals("war")
                && !OutputFiles.walk(folder.resolve(ModuleBuild.WEBAPP)).isEmpty()) {
            module.unapplied.add("maven-war-plugin, with the files of " + ModuleBuild.WEBAPP);
        }
        return new ModuleBuild(
                folder,
                effective.model().getGroupId() + ":" + effective.model().getArtifactId(),
                module.layout(top),
                module.needs(reactor, effective),
                module.compiling(),
                module.unapplied);
    }

    public static Library library(Dependency dependency) {
        return new Library(
                Objects.toString(dependency.getGroupId(), ""),
                Objects.toString(dependency.getArtifactId(), ""),
                Objects.toString(dependency.getVersion(), ""),
                dependency.getType(),
                Objects.toString(dependency.getClassifier(), ""),
                Objects.toString(dependency.getScope(), ""),
                dependency.isOptional(),
                dependency.getExclusions().stream()
                        .map(exclusion -> exclusion.getGroupId() + ":" + exclusion.getArtifactId())
                        .toList());
    }

    public static Dependency dependency(Library library) {
        Dependency dependency = new Dependency();
        dependency.setGroupId(library.group());
        dependency.setArtifactId(library.artifact());
        dependency.setVersion(library.version());
        dependency.setType(library.type());
        dependency.setClassifier(library.classifier().isEmpty() ? null : library.classifier());
        dependency.setScope(library.scope().isEmpty() ? null : library.scope());
        dependency.setOptional(library.optional() ? "true" : null);
        for (String name : library.exclusions()) {
            Exclusion exclusion = new Exclusion();
            exclusion.setGroupId(Library.of(name).group());
            exclusion.setArtifactId(Library.of(name).artifact());
            dependency.addExclusion(exclusion);
        }
        return dependency;
    }

    public static Map<String, Library> managedIn(Model model) {
        Map<String, Library> managed = new HashMap<>();
        Stream.ofNullable(model.getDependencyManagement())
                .flatMap(management -> management.getDependencies().stream())
                .map(MavenModule::library)
                .forEach(library -> managed.putIfAbsent(library.key(), library));
        return managed;
    }

    private ModuleBuild.Needs needs(Reactor reactor, EffectivePoms.Effective effective) {
        List<Library> libraries = new ArrayList<>();
        Map<Path, Library> siblings = new LinkedHashMap<>();
        for (Dependency dependency : model.getDependencies()) {
            Library library = library(dependency);
            if (!library.scope().equals(Library.TEST)) {
                reactor.find(library)
                        .ifPresentOrElse(sibling -> siblings.put(sibling, library), () -> libraries.add(library));
            }
        }
        List<String> repositories = model.getRepositories().stream()
                .filter(repository -> !"central".equals(repository.getId()))
                .map(repository -> repository.getId() + " (" + Address.parse(String.valueOf(repository.getUrl())) + ")")
                .toList();
        return new ModuleBuild.Needs(
                libraries,
                managedIn(model),
                siblings,
                effective.unresolved(),
                effective.snapshots(),
                repositories,
                ModuleBuild.Conflicts.NEAREST);
    }

    private ModuleBuild.Compiling compiling() {
        return new ModuleBuild.Compiling(
                compiler.release(model.getProperties()),
                compiler.processorPaths(),
                compiler.processorOptions(),
                UnrunPlugins.generators(model),
                PluginSettings.of(model, "spring-boot-maven-plugin", "repackage")
                        .text("mainClass")
                        .filter(name -> !name.contains("${"))
                        .orElse(model.getProperties().getProperty("start-class", "")));
    }

    private ModuleBuild.Layout layout(Path top) throws IOException {
        String encoding = compiler.text("encoding")
                .filter(name -> !name.contains("${"))
                .orElse(model.getProperties().getProperty("project.build.sourceEncoding", "UTF-8"));
        List<FileSet> sources = Stream.concat(
                        Stream.of(model.getBuild().getSourceDirectory()),
                        PluginSettings.ofGoal(model, HELPER, "add-source")
                                .flatMap(helper -> helper.list("sources").stream()))
                .map(path -> new FileSet(resolve(path), compiler.list("includes"), compiler.list("excludes")))
                .toList();
        PluginSettings jar = PluginSettings.of(model, "maven-jar-plugin", "default-jar");
        boolean aggregates = model.getPackaging().equals("pom");
        return new ModuleBuild.Layout(
                ModuleBuild.charset(encoding),
                sources,
                resources(top),
                resolve(model.getBuild().getDirectory()),
                new FileSet(folder, jar.list("includes"), jar.list("excludes")),
                aggregates ? model.getModules().stream().map(this::resolve).toList() : List.of());
    }

    /** Where two sets give one path, the later wins. */
    private List<ModuleBuild.Resources> resources(Path top) throws IOException {
        Properties values = filterValues(top);
        PluginSettings plugin = PluginSettings.of(model, RESOURCES, "default-resources");
        Filtering filtering = new MavenFiltering(model, values, plugin);
        List<ModuleBuild.Resources> all = new ArrayList<>();
        model.getBuild()
                .getResources()
                .forEach(set -> all.add(new ModuleBuild.Resources(
                        new FileSet(resolve(set.getDirectory()), set.getIncludes(), set.getExcludes()),
                        target(model.getBuild().getOutputDirectory(), set.getTargetPath()),
                        Optional.of(filtering).filter(wanted -> set.isFiltering()))));
        PluginSettings.ofGoal(model, HELPER, "add-resource")
                .forEach(helper -> all.addAll(resourcesOf(helper, filtering)));
        PluginSettings.ofGoal(model, RESOURCES, "copy-resources")
                .flatMap(copy -> resourcesOf(copy, new MavenFiltering(model, values, copy)).stream())
                .forEach(copied -> {
                    noteIfLost(copied);
                    all.add(copied);
                });
        all.removeIf(set -> set.target().startsWith("../")); // Copied to somewhere else than the class path.
        return all;
    }

    /** A front end is often built in another module, and copied to the class path or among the resources. */
    private void noteIfLost(ModuleBuild.Resources copied) {
        Path to = resolve(model.getBuild().getOutputDirectory())
                .resolve(copied.target())
                .normalize();
        boolean lost = copied.target().startsWith("../")
                ? model.getBuild().getResources().stream().anyMatch(set -> to.startsWith(resolve(set.getDirectory())))
                : !Files.isDirectory(copied.files().folder());
        if (lost) {
            unapplied.add("copy-resources, with the files of "
                    + OutputFiles.relative(folder, copied.files().folder()));
        }
    }

    private List<ModuleBuild.Resources> resourcesOf(PluginSettings execution, Filtering filtering) {
        String output =
                execution.text("outputDirectory").orElse(model.getBuild().getOutputDirectory());
        return execution.children("resources").stream()
                .map(set -> new ModuleBuild.Resources(
                        new FileSet(
                                resolve(set.text("directory").orElse("")), set.list("includes"), set.list("excludes")),
                        target(output, set.text("targetPath").orElse(null)),
                        set.text("filtering").filter("true"::equals).map(wanted -> filtering)))
                .toList();
    }

    private String target(String output, @Nullable String targetPath) {
        String path = OutputFiles.relative(
                resolve(model.getBuild().getOutputDirectory()),
                resolve(output).resolve(Objects.toString(targetPath, "")).normalize());
        return path.isEmpty() ? "" : path + "/";
    }

    private Properties filterValues(Path top) throws IOException {
        Properties values = new Properties();
        values.put("project.name", Objects.toString(model.getName(), String.valueOf(model.getArtifactId())));
        for (String filter : model.getBuild().getFilters()) {
            Path file = resolve(filter);
            if (Files.isRegularFile(file) && file.toRealPath().startsWith(top)) {
                values.putAll(PropertyUtils.loadPropertyFile(file.toFile(), model.getProperties()));
            } else {
                unapplied.add("the filter " + OutputFiles.relative(folder, file) + ", which its repository lacks");
            }
        }
        values.putAll(model.getProperties());
        return values;
    }

    private Path resolve(@Nullable String path) {
        return folder.resolve(Objects.toString(path, "").replace('\\', '/')).normalize();
    }
}
