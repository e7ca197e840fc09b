package dev.pluginloader.processor.internal.steps.ownbuild;

import dev.pluginloader.internal.contract.BuildRefusal;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.checkout.Cache;
import dev.pluginloader.processor.internal.steps.checkout.FetchedSources;
import dev.pluginloader.processor.internal.steps.checkout.Snapshot;
import dev.pluginloader.processor.internal.steps.checkout.Tree;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.config.Refusals;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The three uses of a feature's own build: {@code own-build}, {@code generate-sources} and {@code build-jar}. The
 * settings must be without the variables that hold tokens.
 */
public record OwnBuild(HostModule host, Settings settings, BuildLog log) {

    /** The folder of a result in which the build tool leaves its reports. */
    private static final String WORK = ".pluginloader";

    /** Where the jar of a feature is kept, relative to the host module. */
    public static String jarPath(ImportEntry entry, HostModule host) {
        return OutputFiles.relative(
                host.module(), host.workFolder().resolve("jars").resolve(entry.name() + ".jar"));
    }

    /**
     * Returns what the build packages for the entry's module and its siblings, by their folders in the checkout.
     *
     * @param lent see {@link OwnTests#listOf}
     */
    public Map<Path, BuiltModule> modulesOf(FetchedSources checkout, Resolver resolver, List<String> lent)
            throws IOException {
        ImportEntry entry = checkout.entry();
        Project project = Project.of(checkout, EntryKey.OWN_BUILD, host);
        Tree result = cached(project, "modules-" + keyOf(lent), folder -> {
            log.progress("Running the own build of feature " + entry.name());
            Path work = workFolder(folder, lent);
            Path copy = project.copyTo(folder.resolve("copy").resolve(entry.name()));
            runner(project, EntryKey.OWN_BUILD).run(copy, work, project.tool().packaging());
            if (!Files.exists(work.resolve(BuildReport.FILE))) {
                throw entry.error(
                        EntryKey.OWN_BUILD,
                        "its own build ended without packaging anything.\n"
                                + "Check that its wrapper passes all arguments on, or remove the wrapper.");
            }
            BuildReport.read(work).unpackArchives(folder, entry);
            OutputFiles.deleteTree(copy);
            return Map.of();
        });
        return BuildReport.read(result.root().resolve(WORK)).byFolder(project.root(), result.root(), resolver, log);
    }

    /** Returns a copy of the checkout in which its generators have run. */
    public FetchedSources withGeneratedSources(FetchedSources checkout, List<String> lent) throws IOException {
        ImportEntry entry = checkout.entry();
        Project project = Project.of(checkout, EntryKey.GENERATE_SOURCES, host);
        Tree tree = cached(project, "generated-" + keyOf(lent), copy -> {
            log.progress("Generating the sources of feature " + entry.name());
            // Maven lets a generator resolve a sibling only once that has been through the phase "compile".
            String phase = project.start().equals(project.module()) ? "generate-sources" : "compile";
            runner(project, EntryKey.GENERATE_SOURCES)
                    .run(
                            project.copyTo(copy),
                            workFolder(copy, lent),
                            List.of(Tool.NO_TESTS, Tool.NO_ENFORCER, "-Dmaven.main.skip=true", phase));
            return checkout.tree().skippedPaths();
        });
        Path root =
                tree.root().resolve(project.root().relativize(checkout.tree().root()));
        return new FetchedSources(entry, checkout.revision(), new Tree(root, tree.skippedPaths()), checkout.took());
    }

    private static String keyOf(List<String> lent) {
        return new Digest().addValue(lent).hex().substring(0, 8);
    }

    private static Path workFolder(Path result, List<String> lent) throws IOException {
        Path work = Files.createDirectories(result.resolve(WORK));
        Files.write(work.resolve("host-libraries"), lent);
        return work;
    }

    /** Puts the jar that the feature's own build packages into the host's work folder. */
    public void buildJar(FetchedSources checkout) throws IOException {
        ImportEntry entry = checkout.entry();
        Project project = Project.of(checkout, EntryKey.BUILD_JAR, host);
        Tree result = cached(project, "jar", folder -> {
            log.progress("Building the jar of feature " + entry.name());
            Path copy = project.copyTo(folder.resolve(entry.name()));
            runner(project, EntryKey.BUILD_JAR).run(copy, folder.resolve(WORK), List.of(Tool.NO_TESTS, "package"));
            Path jar = OutputFiles.list(project.in(copy, project.module()).resolve("target")).stream()
                    .filter(file -> String.valueOf(file.getFileName())
                            .matches("(?!original-).*(?<!-sources|-javadoc|-tests)\\.jar"))
                    .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                    .orElseThrow(() -> entry.error(
                            EntryKey.BUILD_JAR,
                            "its own build left no jar in target. Point directory at a module with jar packaging."));
            Files.move(jar, folder.resolve(".jar"));
            OutputFiles.deleteTree(copy);
            return Map.of();
        });
        OutputFiles.update(
                host.module().resolve(jarPath(entry, host)), result.root().resolve(".jar"));
    }

    /** A build that runs takes any file of its repository, and may well pass over one that is missing. */
    public static void requireAllFiles(FetchedSources checkout, Refusals refusals) {
        ImportEntry entry = checkout.entry();
        if (entry.runsBuild()) {
            checkout.tree()
                    .skippedPaths()
                    .forEach((path, reason) -> refusals.add(
                            entry,
                            EntryKey.REPOSITORY,
                            BuildRefusal.MISSING_FILES,
                            "its own build runs without " + path + ".",
                            "That " + reason + "."));
        }
    }

    /** A result that depends on what may change unseen, such as a snapshot, serves only the build that has made it. */
    private Tree cached(Project project, String kind, Snapshot.Filler filler) throws IOException {
        Cache cache = new Cache(settings, log);
        Snapshot snapshot = cache.snapshot(
                project.entry().repository(), kind + "-" + new BuildInputs(project, settings).fingerprint());
        try {
            Optional<Tree> cached = snapshot.open();
            Tree result = cached.isPresent() ? cached.get() : snapshot.create(filler);
            if (Files.exists(result.root().resolve(WORK).resolve("unrepeatable"))) {
                snapshot.supersede();
            }
            return result;
        } catch (IOException ex) {
            throw cache.failure(project.entry(), ex);
        }
    }

    private BuildRunner runner(Project project, EntryKey key) {
        Path output = host.workFolder().resolve("jars").resolve(project.entry().name() + ".log");
        return new BuildRunner(project, key, output, settings, log);
    }
}
