package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.PluginLoaderProcessor;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.buildfile.maven.PluginSettings;
import dev.pluginloader.processor.internal.steps.libraries.KnownProcessor;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * Puts processors on the compiler's path. That ends javac's search of the class path, where it would find those of the
 * features' libraries, so the host's own are found here instead.
 */
final class CompilerSetUp {

    private static final String PLUGIN = "maven-compiler-plugin";
    private static final int FIRST_JDK_WITHOUT_SEARCH = 23;

    private final MavenProject project;
    private final MavenSession session;
    private final MavenResolver resolver;
    private final PluginSettings ownSettings;
    private final List<Compilation> compilations = new ArrayList<>();
    private final Map<Library, Boolean> inspected = new HashMap<>();

    /** An execution of the compiler plugin, or the plugin itself, whose settings IDEs read. */
    private record Compilation(ConfigurationContainer place, PluginSettings ownSettings, boolean ofTests) {}

    CompilerSetUp(MavenProject project, MavenSession session, MavenResolver resolver) {
        this.project = project;
        this.session = session;
        this.resolver = resolver;
        this.ownSettings = settings();
        Plugin plugin = project.getPlugin("org.apache.maven.plugins:" + PLUGIN);
        if (plugin != null) {
            for (PluginExecution execution : plugin.getExecutions()) {
                compilations.add(new Compilation(
                        execution,
                        PluginSettings.of(plugin, execution),
                        execution.getGoals().contains("testCompile")));
            }
            compilations.add(new Compilation(plugin, PluginSettings.of(plugin, new PluginExecution()), false));
        }
    }

    /** How the main sources are compiled. */
    PluginSettings settings() {
        return PluginSettings.of(project.getModel(), PLUGIN, "default-compile");
    }

    /** The same before the features' processors joined the host's. */
    PluginSettings ownSettings() {
        return ownSettings;
    }

    void addOwnSettingsTo(Digest digest) {
        for (Compilation each : compilations) {
            digest.add(each.ownSettings().element().toString())
                    .add(procOf(each.ownSettings()))
                    .addValue(searchesClassPath(each.ownSettings()))
                    .addValue(each.ofTests());
        }
    }

    List<Library> ownProcessors() {
        return ownProcessors(ownSettings, foundOnClassPath(false));
    }

    private List<Library> ownProcessors(PluginSettings settings, List<Library> onClassPath) {
        if (searchesClassPath(settings)) {
            return onClassPath;
        }
        return procOf(settings).equals("none") ? List.of() : settings.processorPaths();
    }

    private boolean searchesClassPath(PluginSettings settings) {
        String proc = procOf(settings);
        return !proc.equals("none")
                && settings.processorPaths().isEmpty()
                && (!proc.isEmpty()
                        || !settings.list("annotationProcessors").isEmpty()
                        || jdkOf(settings) < FIRST_JDK_WITHOUT_SEARCH);
    }

    /** No toolchain has been selected yet, so this goes by the version that the pom asks of one. */
    private int jdkOf(PluginSettings settings) {
        Optional<String> asked = Stream.ofNullable(
                        project.getPlugin("org.apache.maven.plugins:maven-toolchains-plugin"))
                .flatMap(plugin ->
                        plugin.getExecutions().stream().map(execution -> PluginSettings.of(plugin, execution)))
                .map(selecting -> selecting.children("toolchains").stream()
                        .flatMap(toolchain -> toolchain.text("version").stream())
                        .findFirst()
                        .or(() -> selecting.text("version"))
                        .orElse(project.getProperties().getProperty("toolchain.jdk.version", "")))
                .findFirst();
        return Optional.ofNullable(settings.map("jdkToolchain").get("version"))
                .or(() -> asked)
                .map(CompilerSetUp::featureOf)
                .orElse(Runtime.version().feature());
    }

    private static int featureOf(String version) {
        return ModuleBuild.Compiling.release(version.replaceFirst("\\D*(\\d*).*", "$1"));
    }

    /** Returns the folder of the JDK that the pom asks for, if that is of another version than Maven's. */
    Optional<String> toolchain() {
        int wanted = jdkOf(ownSettings);
        return session.getRequest().getToolchains().getOrDefault("jdk", List.of()).stream()
                .filter(jdk -> wanted != Runtime.version().feature()
                        && wanted == featureOf(jdk.getProvides().getProperty("version", "")))
                .flatMap(jdk -> jdk.getConfiguration() instanceof Xpp3Dom settings
                        ? new PluginSettings(settings).text("jdkHome").stream()
                        : Stream.empty())
                .findFirst();
    }

    /** Returns nothing if no such compilation would search. */
    List<Library> foundOnClassPath(boolean ofTests) {
        return compilations.stream()
                        .anyMatch(each -> each.ofTests() == ofTests && searchesClassPath(each.ownSettings()))
                ? searchClassPath(ofTests)
                : List.of();
    }

    private List<Library> searchClassPath(boolean ofTests) {
        List<Library> classPath = resolver
                .closure(
                        resolver.declared().stream()
                                .filter(library -> ofTests || !library.scope().equals(Library.TEST))
                                .toList(),
                        resolver.managed().values())
                .stream()
                .filter(library -> !library.type().equals("pom")
                        && (ofTests || !library.scope().equals(Library.RUNTIME)))
                .toList();
        List<Library> found = classPath.stream()
                .filter(library -> inspected.computeIfAbsent(library, resolver::holdsProcessor))
                .toList();
        // Another processor may count on all of the class path, as Querydsl's does on JPA.
        return found.stream().allMatch(KnownProcessor::isKnown) ? found : classPath;
    }

    private String procOf(PluginSettings settings) {
        String key = "maven.compiler.proc";
        return settings.text("proc")
                .or(() -> settings.list("compilerArgs").stream()
                        .filter(argument -> argument.startsWith("-proc:"))
                        .map(argument -> argument.substring("-proc:".length()))
                        .findFirst())
                .orElse(session.getUserProperties()
                        .getProperty(key, project.getProperties().getProperty(key, "")));
    }

    void add(Library ours, ProjectChanges changes) {
        if (compilations.isEmpty()) {
            throw new BuildException(project.getArtifactId() + " lists features, and has no " + PLUGIN
                    + " to compile them. Give it the packaging jar.");
        }
        for (Compilation each : compilations) {
            each.place().setConfiguration(extend(each.ownSettings(), each.ofTests(), ours, changes));
        }
    }

    /** Ours goes first: javac asks no further processor once Lombok has claimed all annotations. */
    private Xpp3Dom extend(PluginSettings settings, boolean ofTests, Library ours, ProjectChanges changes) {
        List<Library> own = ownProcessors(settings, ofTests ? changes.onTestClassPath() : changes.onClassPath());
        List<Library> added = ofTests ? List.of() : changes.processors();
        boolean off = procOf(settings).equals("none");
        Xpp3Dom configuration = new Xpp3Dom(settings.element());
        if (off && ofTests) {
            return configuration;
        }
        List<Xpp3Dom> written = off ? List.of() : children(configuration, "annotationProcessorPaths");
        Stream<Xpp3Dom> kept = written.isEmpty() ? own.stream().map(CompilerSetUp::path) : written.stream();
        PluginElements.set(
                configuration,
                "annotationProcessorPaths",
                Stream.of(Stream.of(path(ours)), added.stream().map(CompilerSetUp::path), kept)
                        .flatMap(Function.identity()));
        if (!settings.list("annotationProcessors").isEmpty()) {
            Stream<String> known = Stream.of(KnownProcessor.values())
                    .filter(each -> each.isAmong(added))
                    .map(KnownProcessor::className);
            PluginElements.set(
                    configuration,
                    "annotationProcessors",
                    Stream.of(
                                    Stream.of(PluginLoaderProcessor.class.getName()),
                                    known,
                                    settings.list("annotationProcessors").stream())
                            .flatMap(Function.identity())
                            .distinct()
                            .map(name -> PluginElements.of("annotationProcessor", name)));
        }
        List<String> arguments = new ArrayList<>(List.of("-A" + Settings.SYNCED));
        if (!ofTests) {
            changes.processorOptions().forEach(option -> arguments.add("-A" + option.replace("$", "$$")));
        }
        if (own.isEmpty()) {
            arguments.add("-Xlint:-processing"); // Its warnings would be new, and fail a -Werror build.
        }
        PluginElements.set(
                configuration,
                "compilerArgs",
                Stream.concat(
                        children(configuration, "compilerArgs").stream()
                                .filter(argument -> !"-proc:none".equals(argument.getValue())),
                        arguments.stream().map(argument -> PluginElements.of("arg", argument))));
        if (off) {
            PluginElements.set(configuration, "proc", Stream.empty()).setValue("full");
        }
        return configuration;
    }

    private static Xpp3Dom path(Library library) {
        Xpp3Dom path = new Xpp3Dom("path");
        path.addChild(PluginElements.of("groupId", library.group()));
        path.addChild(PluginElements.of("artifactId", library.artifact()));
        path.addChild(PluginElements.of("version", library.version()));
        if (!library.classifier().isEmpty()) {
            path.addChild(PluginElements.of("classifier", library.classifier()));
        }
        return path;
    }

    private static List<Xpp3Dom> children(Xpp3Dom parent, String name) {
        return Stream.ofNullable(parent.getChild(name))
                .flatMap(list -> Stream.of(list.getChildren()))
                .toList();
    }
}
