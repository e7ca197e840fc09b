package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.buildtool.BuildTool;
import dev.pluginloader.processor.internal.buildtool.HostBuild;
import dev.pluginloader.processor.internal.buildtool.HostCompiler;
import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Registry;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.importing.ImportPlan;
import dev.pluginloader.processor.internal.importing.ImportPlanner;
import dev.pluginloader.processor.internal.importing.ImportWriter;
import dev.pluginloader.processor.internal.importing.SourceRoots;
import dev.pluginloader.processor.internal.javac.UnfinishedCompilation;
import dev.pluginloader.processor.internal.steps.buildfile.maven.PluginSettings;
import dev.pluginloader.processor.internal.steps.checkout.git.Revision;
import dev.pluginloader.processor.internal.steps.descriptor.ImportMarkerSource;
import dev.pluginloader.processor.internal.steps.libraries.Libraries;
import dev.pluginloader.processor.internal.support.disk.ClassFiles;
import dev.pluginloader.processor.internal.support.disk.Digest;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Exclusion;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.jspecify.annotations.Nullable;

/** A Maven project as the steps see it. */
final class MavenHost implements HostBuild {

    private static final String OWN_DEPENDENCIES = MavenHost.class.getName();

    private final MavenProject project;
    private final MavenSession session;
    final MavenResolver resolver;
    private final CompilerSetUp compiler;

    /** Whether the plugin is a build extension, with which features bring their libraries. */
    private final boolean extended;

    MavenHost(MavenProject project, MavenSession session, RepositorySystem system) {
        this.project = project;
        this.session = session;
        this.resolver = new MavenResolver(system, session, project, ownDependencies(project));
        this.compiler = new CompilerSetUp(project, session, resolver);
        this.extended = FeatureExtension.isDeclaredIn(project);
    }

    /** The dependencies of the pom, remembered on the project before the features' join them. */
    private static List<Dependency> ownDependencies(MavenProject project) {
        if (project.getContextValue(OWN_DEPENDENCIES) instanceof Dependency[] remembered) {
            return List.of(remembered);
        }
        project.setContextValue(OWN_DEPENDENCIES, project.getDependencies().toArray(Dependency[]::new));
        return project.getDependencies();
    }

    /** {@code taken} has the revisions of an earlier plan that is to be made again. */
    ImportPlan plan(Map<String, Revision> taken) throws IOException {
        return new ImportPlanner(host(), settings(), this, new MavenLog(), taken).plan();
    }

    ImportWriter writer(Optional<Path> javacOfToolchain) {
        return new ImportWriter(host(), javac(javacOfToolchain), settings(), new MavenLog());
    }

    /** All of the effective pom and the session that a plan depends on. */
    String fingerprint() {
        Digest digest = new Digest();
        compiler.addOwnSettingsTo(digest);
        resolver.repositories().addTo(digest);
        digest.addValue(resolver.declared());
        addManagementTo(digest);
        return digest.hex();
    }

    private void addManagementTo(Digest digest) {
        if (project.getDependencyManagement() != null) {
            StringBuilder text = new StringBuilder(); // Boot manages too many for anything slower.
            for (Dependency each : project.getDependencyManagement().getDependencies()) {
                text.append('\n').append(each.getManagementKey()).append(' ').append(each.getVersion());
                text.append(' ').append(each.getScope()).append(' ').append(each.getOptional());
                for (Exclusion excluded : each.getExclusions()) {
                    text.append(' ').append(excluded.getGroupId()).append(':').append(excluded.getArtifactId());
                }
            }
            digest.add(text.toString());
        }
    }

    ProjectChanges changesFor(ImportPlan plan) {
        Libraries libraries = plan.libraries();
        return new ProjectChanges(
                libraries.ofFeatures(),
                libraries.ofFeatures().isEmpty()
                        ? List.of()
                        : resolver.leavesFor(Stream.concat(libraries.ofHost().stream(), libraries.ofFeatures().stream())
                                .toList()),
                plan.replaced(),
                plan.processors().added(),
                new TreeMap<>(plan.processors().options())
                        .entrySet().stream().map(Object::toString).toList(),
                compiler.foundOnClassPath(false),
                compiler.foundOnClassPath(true),
                sourceRoots().of(plan.features()),
                HostPlugins.classPatterns(plan.features(), host()),
                !plan.processorPaths().isEmpty(),
                plan.fingerprint());
    }

    /** Gives the project its processors, libraries and source roots. */
    void apply(ProjectChanges changes) {
        String version = project.getPlugin(FeatureExtension.PLUGIN).getVersion();
        compiler.add(Library.of(FeatureExtension.PLUGIN + ":" + version), changes);
        resolver.change(changes.leaves(), changes.replaced());
        changes.sourceRoots().forEach(root -> project.addCompileSourceRoot(root.toString()));
    }

    /** Writes a plan, and returns the host's service files that it has merged with the features'. */
    List<String> write(ImportPlan plan, ImportWriter writer) throws IOException {
        HostModule host = host();
        if (plan.features().isEmpty() && !Files.exists(host.workFolder())) {
            return List.of();
        }
        ImportWriter.Written written = writer.write(plan, host::declares);
        CompilerRecord.forgetPlacedClasses(project, host);
        HostPlugins.writeLayers(host);
        if (sourceRoots()
                        .write(
                                host,
                                plan.features(),
                                written,
                                compiler.settings().element().toString(),
                                new MavenLog())
                || UnfinishedCompilation.wasKilled(host)) {
            ClassFiles.delete(host.classes(), ImportMarkerSource.TYPE);
        }
        sourceRoots().of(plan.features()).forEach(root -> project.addCompileSourceRoot(root.toString()));
        excludeResources(written.mergedWithHost());
        return List.copyOf(written.mergedWithHost());
    }

    void excludeResources(Collection<String> paths) {
        project.getResources().forEach(resource -> paths.forEach(resource::addExclude));
    }

    /** The host's Java release, with the compiler of a toolchain if it has one. */
    HostCompiler javac(Optional<Path> ofToolchain) {
        return new HostCompiler(compiler.settings().release(project.getProperties()), ofToolchain);
    }

    /** Whether this run writes the lock file, so that the extension has not planned. */
    boolean locks() {
        return new Goals(session.getGoals()).lock();
    }

    CompilerSetUp compiler() {
        return compiler;
    }

    SourceRoots sourceRoots() {
        return new SourceRoots(Path.of(project.getBuild().getDirectory(), "generated-sources", "pluginloader")
                .toAbsolutePath()
                .normalize());
    }

    HostModule host() {
        Path module = project.getBasedir().toPath();
        List<Path> sources = project.getCompileSourceRoots().stream()
                .map(root -> module.resolve(root).normalize())
                .filter(root -> !root.startsWith(project.getBuild().getDirectory()))
                .toList();
        List<Path> resources = project.getResources().stream()
                .filter(resource -> resource.getTargetPath() == null)
                .map(resource -> module.resolve(resource.getDirectory()).normalize())
                .distinct()
                .toList();
        return new HostModule(
                module, sources, resources, Path.of(project.getBuild().getOutputDirectory()));
    }

    /** The command line wins over the processor's options, which win over the pom's properties. */
    Settings settings() {
        Map<String, String> options = new HashMap<>();
        copyOptions(project.getProperties(), options);
        copyOptions(compiler.settings().processorOptions(), options);
        session.getUserProperties().forEach((name, value) -> options.put(name.toString(), value.toString()));
        if (session.isOffline()) {
            options.putIfAbsent(Settings.OFFLINE, "true");
        }
        options.put("maven.repo.local", session.getLocalRepository().getBasedir());
        BiConsumer<String, @Nullable File> passOn = (name, file) -> Optional.ofNullable(file)
                .filter(File::isFile)
                .ifPresent(found -> options.put(name, found.getAbsolutePath()));
        passOn.accept(Settings.MAVEN_SETTINGS, session.getRequest().getUserSettingsFile());
        passOn.accept(Settings.MAVEN_GLOBAL_SETTINGS, session.getRequest().getGlobalSettingsFile());
        passOn.accept(Settings.MAVEN_TOOLCHAINS, session.getRequest().getUserToolchainsFile());
        compiler.toolchain().ifPresent(home -> options.put(Settings.TOOLCHAIN, home));
        return Settings.ofProcess(BuildTool.MAVEN, options).withProxies(resolver.repositories()::proxyFor);
    }

    private static void copyOptions(Map<?, ?> from, Map<String, String> options) {
        Settings.OPTIONS.stream()
                .filter(from::containsKey)
                .forEach(name -> options.put(name, String.valueOf(from.get(name))));
    }

    @Override
    public Registry registry() {
        return resolver;
    }

    @Override
    public HostLibraries libraries(Set<String> replaced) {
        // The goal alone adds nothing, so it needs to know all that is there.
        List<Library> libraries = extended
                ? resolver.leaveOut(replaced)
                : resolver.closure(resolver.declared(), resolver.managed().values()).stream()
                        .filter(library -> !library.scope().equals(Library.TEST))
                        .toList();
        PluginSettings own = compiler.ownSettings();
        List<Library> processors = extended || !own.processorPaths().isEmpty() ? compiler.ownProcessors() : libraries;
        return new HostLibraries(libraries, resolver.managed(), processors, own.processorOptions());
    }

    @Override
    public Optional<Resolver> resolver() {
        return extended ? Optional.of(resolver) : Optional.empty();
    }
}
