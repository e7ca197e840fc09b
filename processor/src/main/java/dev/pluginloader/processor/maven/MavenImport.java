package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.buildtool.HostCompiler;
import dev.pluginloader.processor.internal.importing.ImportInputs;
import dev.pluginloader.processor.internal.importing.ImportPlan;
import dev.pluginloader.processor.internal.importing.ImportPlanner;
import dev.pluginloader.processor.internal.importing.ImportReuse;
import dev.pluginloader.processor.internal.importing.ImportWriter;
import dev.pluginloader.processor.internal.javac.UnfinishedCompilation;
import dev.pluginloader.processor.internal.support.report.RecordingLog;
import dev.pluginloader.processor.internal.support.text.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The import of one Maven build: planned and written anew, or taken from the last build if nothing has changed. */
final class MavenImport {

    private final MavenHost maven;
    private final RecordingLog log = new RecordingLog(new MavenLog());
    private final ImportPlanner planner;
    private final ImportReuse reuse;
    private final Optional<ImportReuse.LastImport> last;
    private @Nullable ImportPlan plan;

    /** What a later build needs in place of the plan. */
    private record Notes(
            ProjectChanges changes, List<ResolvedInputs.SnapshotState> snapshots, List<String> mergedWithHost) {}

    /** With {@code cleans}, the last build's files will be gone before the goal runs. */
    MavenImport(MavenHost maven, boolean cleans) throws IOException {
        this.maven = maven;
        planner = new ImportPlanner(maven.host(), maven.settings(), maven, log, Map.of());
        reuse = new ImportReuse(planner, maven.sourceRoots(), log, maven.fingerprint());
        last = reuse.find(cleans).filter(found -> maven.resolver.inputs().isUpToDate(notesOf(found).snapshots));
        last.ifPresent(found -> log.repeat(found.log()));
    }

    boolean hasFeatures() throws IOException {
        return last.isPresent() || !plan().features().isEmpty();
    }

    ProjectChanges changes() throws IOException {
        return last.isPresent() ? notesOf(last.get()).changes : maven.changesFor(plan());
    }

    /** Writes the import, unless its files are there and up to date. Returns the host's service files that are merged with the features'. */
    List<String> write(HostCompiler compiler) throws IOException {
        if (last.isPresent()) {
            reuse.restore();
        }
        if (last.isPresent()
                && last.get().files().equals(files(compiler))
                && !UnfinishedCompilation.wasKilled(planner.host())) {
            return notesOf(last.get()).mergedWithHost;
        }
        reuse.forget();
        List<String> mergedWithHost =
                maven.write(plan(), new ImportWriter(planner.host(), compiler, planner.settings(), log));
        if (!plan().features().isEmpty()) {
            ProjectChanges changes = maven.changesFor(plan());
            ResolvedInputs resolved = maven.resolver.inputs();
            resolved.variables().forEach(planner.settings()::variable);
            Optional<Set<Path>> libraries = resolved.lastingFiles();
            if (libraries.isPresent()) {
                reuse.record(
                        libraries.get(),
                        files(compiler),
                        Json.write(new Notes(changes, resolved.snapshots(), mergedWithHost)));
            }
        }
        return mergedWithHost;
    }

    private String files(HostCompiler compiler) throws IOException {
        return ImportInputs.ofFiles(maven.host(), maven.sourceRoots(), compiler)
                .add(maven.compiler().settings().element().toString())
                .hex();
    }

    private ImportPlan plan() throws IOException {
        if (plan == null) {
            plan = planner.plan();
        }
        return plan;
    }

    private static Notes notesOf(ImportReuse.LastImport last) {
        return Json.read(last.notes(), Notes.class);
    }
}
