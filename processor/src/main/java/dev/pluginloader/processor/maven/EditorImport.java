package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.importing.ImportPlan;
import dev.pluginloader.processor.internal.steps.checkout.Locking;
import dev.pluginloader.processor.internal.steps.checkout.git.Revision;
import dev.pluginloader.processor.internal.steps.config.Entries;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.libraries.Libraries;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The import of a host that is open in an IDE. The IDE calls the extension when it reads the pom, and Eclipse then runs
 * the goal at every save, without reading the pom again.
 */
final class EditorImport {

    private final Libraries onClassPath;
    private List<ImportEntry> entries = List.of();
    private List<String> lockFile = List.of();
    private Map<String, Revision> revisions = Map.of();

    EditorImport(MavenHost maven, ImportPlan first) throws IOException {
        this.onClassPath = first.libraries();
        remember(maven, first);
    }

    /** Plans again. A branch is asked for its commit only after the list or the lock file has changed. */
    ImportPlan plan(MavenHost maven) throws IOException {
        boolean unchanged =
                entries.equals(Entries.read(maven.host(), maven.settings()).imported())
                        && lockFile.equals(Locking.lines(maven.host()));
        ImportPlan plan = maven.plan(unchanged ? revisions : Map.of());
        remember(maven, plan);
        return plan;
    }

    /** Only a reload of the pom changes the IDE's class path. */
    void requireSameLibraries(ImportPlan plan) {
        if (!Set.copyOf(plan.libraries().ofFeatures()).equals(Set.copyOf(onClassPath.ofFeatures()))) {
            throw new BuildException(
                    "The features' libraries have changed. Reload the Maven project (in Eclipse: Maven > Update Project).");
        }
    }

    private void remember(MavenHost maven, ImportPlan plan) throws IOException {
        entries = plan.entries().imported();
        lockFile = Locking.lines(maven.host());
        revisions = plan.revisions();
    }
}
