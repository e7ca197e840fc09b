package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.buildtool.HostCompiler;
import dev.pluginloader.processor.internal.importing.Import;
import dev.pluginloader.processor.internal.importing.ImportInputs;
import dev.pluginloader.processor.internal.importing.LastImport;
import dev.pluginloader.processor.internal.javac.UnfinishedCompilation;
import dev.pluginloader.processor.internal.support.report.RecordingLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The import of one Maven build: planned and written anew, or taken from the last build if nothing has changed. */
final class MavenImport {

    private static final String SNAPSHOTS = "snapshots";
    private static final String MERGED_WITH_HOST = "mergedWithHost";

    private final MavenHost maven;
    private final Path workFolder;
    private final RecordingLog log = new RecordingLog(new MavenLog());
    private final Import steps;
    private final ImportInputs inputs;
    private final String project;
    private final ImportArchive archive;
    private Optional<LastImport> last;
    private @Nullable ProjectChanges changes;

    /** With {@code cleans}, the last build's files will be gone before the goal runs. */
    MavenImport(MavenHost maven, boolean cleans) throws IOException {
        this.maven = maven;
        steps = new Import(maven.host(), maven.settings(), maven, log, Map.of());
        workFolder = steps.host().workFolder();
        inputs = new ImportInputs(steps);
        project = maven.fingerprint();
        archive = new ImportArchive(steps.host(), steps.settings().unread(), log);
        last = cleans || isClean() ? archive.read(project) : LastImport.read(workFolder, project);
        if (last.isPresent()
                && maven.resolver.snapshots().areAsIn(last.get().get(SNAPSHOTS))
                && inputs.areAsIn(last.get().get(LastImport.INPUTS))) {
            log.repeat(last.get().get(LastImport.LOG));
            changes = ProjectChanges.in(last.get());
        } else {
            last = Optional.empty();
            steps.plan();
        }
    }

    boolean hasFeatures() throws IOException {
        return last.isPresent() || !steps.checkouts().isEmpty();
    }

    ProjectChanges changes() {
        if (changes == null) {
            changes = maven.changesFor(steps);
        }
        return changes;
    }

    /** Writes the import, unless its files are there and up to date. */
    void write(HostCompiler compiler) throws IOException {
        boolean clean = isClean();
        if (last.isPresent()) {
            if (clean && !Files.exists(workFolder)) {
                archive.restore();
            }
            if (!UnfinishedCompilation.wasKilled(steps.host())
                    && last.get().get(LastImport.FILES).equals(files(compiler))) {
                maven.excludeResources(last.get().get(MERGED_WITH_HOST));
                return;
            }
        }
        LastImport.forget(workFolder);
        if (last.isPresent()) {
            changes = maven.changesFor(steps.plan());
            last = Optional.empty();
        }
        List<String> mergedWithHost = maven.write(steps, compiler);
        maven.resolver.variablesRead().forEach(steps.settings()::variable);
        Optional<List<String>> read = inputs.record(maven.resolver.filesRead());
        if (read.isPresent() && maven.resolver.answersAreLasting()) {
            changes()
                    .addTo(new LastImport())
                    .with(LastImport.INPUTS, read.get())
                    .with(SNAPSHOTS, maven.resolver.snapshots().record())
                    .with(LastImport.FILES, files(compiler))
                    .with(LastImport.LOG, log.messages())
                    .with(MERGED_WITH_HOST, mergedWithHost)
                    .write(workFolder, project);
            if (clean) {
                archive.save(maven.sourceRoots());
            }
        }
    }

    private List<String> files(HostCompiler compiler) throws IOException {
        return List.of(ImportInputs.ofFiles(maven.host(), maven.sourceRoots(), compiler)
                .add(maven.compiler().settings().element().toString())
                .hex());
    }

    private boolean isClean() {
        return !Files.exists(maven.sourceRoots().folder());
    }
}
