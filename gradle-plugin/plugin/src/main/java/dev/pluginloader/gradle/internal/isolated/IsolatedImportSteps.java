package dev.pluginloader.gradle.internal.isolated;

import dev.pluginloader.gradle.internal.Decision;
import dev.pluginloader.gradle.internal.GoalTask;
import dev.pluginloader.gradle.internal.ImportSteps;
import dev.pluginloader.gradle.internal.RecordedPlan;
import dev.pluginloader.gradle.internal.Setup;
import dev.pluginloader.processor.internal.buildtool.BuildTool;
import dev.pluginloader.processor.internal.buildtool.HostCompiler;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.importing.FeatureTests;
import dev.pluginloader.processor.internal.importing.ImportInputs;
import dev.pluginloader.processor.internal.importing.ImportPlan;
import dev.pluginloader.processor.internal.importing.ImportPlanner;
import dev.pluginloader.processor.internal.importing.ImportReuse;
import dev.pluginloader.processor.internal.importing.ImportWriter;
import dev.pluginloader.processor.internal.importing.SourceRoots;
import dev.pluginloader.processor.internal.importing.Updates;
import dev.pluginloader.processor.internal.steps.checkout.git.Revision;
import dev.pluginloader.processor.internal.steps.libraries.FeatureLibraries;
import dev.pluginloader.processor.internal.steps.libraries.Libraries;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import dev.pluginloader.processor.internal.support.report.RecordingLog;
import dev.pluginloader.processor.internal.support.text.Json;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.gradle.api.GradleException;
import org.gradle.api.Project;
import org.jspecify.annotations.Nullable;

/** Runs the processor's steps for Gradle. */
public final class IsolatedImportSteps implements ImportSteps {

    @Override
    public Decision decide(Setup setup, Project project) {
        GradleLog log = GradleLog.PROGRESS_ONLY;
        GradleHost gradle = new GradleHost(project);
        RecordingHostBuild answers = RecordingHostBuild.recording(gradle);
        try {
            ImportPlanner planner = planner(setup, answers, log, Map.of());
            ImportInputs inputs = new ImportInputs(planner);
            ImportPlan plan = planner.plan();
            return new Decision(
                    gradle.dependenciesFor(plan),
                    plan.replaced(),
                    new SourceRoots(setup.importedSources()).of(plan.features()),
                    gradle.compilerArgumentsFor(plan),
                    new RecordedPlan(
                            answers.given(),
                            Json.write(plan.revisions()),
                            answers.lackedAPom()
                                    ? ""
                                    : inputs.record(answers.files())
                                            .map(Json::write)
                                            .orElse(""),
                            outcome(plan)));
        } catch (BuildException | IOException ex) {

            throw failure(ex);
        }
    }

    @Override
    public boolean stillHolds(Setup setup, RecordedPlan recorded) {
        RecordingHostBuild answers = RecordingHostBuild.replaying(recorded.answers());
        try {
            ImportPlanner planner = planner(setup, answers, GradleLog.PROGRESS_ONLY, Map.of());
            return (!recorded.inputs().isEmpty()
                            && new ImportInputs(planner)
                                    .isUpToDate(Json.read(recorded.inputs(), ImportInputs.Recorded.class)))
                    || (outcome(planner.plan()).equals(recorded.outcome()) && !answers.lackedAPom());
        } catch (BuildException | IOException | RecordingHostBuild.NeverAsked toldByTheNextDecision) {
            return false;
        }
    }

    @Override
    public void write(
            Setup setup,
            RecordedPlan recorded,
            List<File> sourceFolders,
            int release,
            @Nullable File javac,
            Map<String, String> packaged) {
        HostModule host = host(setup, sourceFolders);
        HostCompiler compiler =
                new HostCompiler(release, Optional.ofNullable(javac).map(File::toPath));
        SourceRoots sources = new SourceRoots(setup.importedSources());
        RecordingLog log = new RecordingLog(GradleLog.ALL);
        RecordingHostBuild answers = RecordingHostBuild.replaying(recorded.answers());
        ImportPlanner planner = planner(setup, answers, log, Json.readMap(recorded.revisions(), Revision.class));
        try {
            ImportReuse reuse = new ImportReuse(
                    planner,
                    sources,
                    log,
                    new Digest().addValue(recorded).addValue(packaged).hex());
            Optional<ImportReuse.LastImport> last = reuse.find(false);
            if (last.isPresent()) {
                reuse.restore();
            }
            if (last.isPresent()
                    && last.get()
                            .files()
                            .equals(ImportInputs.ofFiles(host, sources, compiler)
                                    .hex())) {
                log.repeat(last.get().log());
                return;
            }
            reuse.forget();
            ImportPlan plan = planAgain(planner, recorded);
            place(
                    plan.withLibraries(asPackaged(plan.libraries(), packaged)),
                    new ImportWriter(host, compiler, planner.settings(), log),
                    sources);
            if (!answers.lackedAPom()) {
                reuse.record(
                        answers.files(),
                        ImportInputs.ofFiles(host, sources, compiler).hex(),
                        "");
            }
        } catch (BuildException | IOException ex) {
            throw failure(ex);
        }
    }

    private static void place(ImportPlan plan, ImportWriter writer, SourceRoots sources) throws IOException {
        HostModule host = writer.host();
        ImportWriter.Written written = writer.write(plan, host::declares);
        sources.write(host, plan.features(), written, "", GradleLog.ALL);
        // The steps put the host's file in place of one that they take back, and Gradle has its own copy.
        for (Path file : OutputFiles.walk(host.classes())) {
            String path = OutputFiles.relative(host.classes(), file);
            if (host.resource(path).isPresent() && !written.mergedWithHost().contains(path)) {
                OutputFiles.deleteAndPrune(host.classes(), file);
            }
        }
        Files.createDirectories(host.classes());
    }

    @Override
    public void traceErrors(Setup setup, Throwable failure) {
        String message = GradleResolver.reason(failure);
        try {
            SourceRoots.withOrigins(message, host(setup, List.of()).workFolder())
                    .lines()
                    .filter(line -> message.lines().noneMatch(line::equals))
                    .forEach(GradleLog::error);
        } catch (IOException ex) {
            throw failure(ex);
        }
    }

    @Override
    public void run(GoalTask.Goal goal, Setup setup, @Nullable RecordedPlan recorded, String feature) {
        // A task cannot resolve poms, so a parent or a BOM stands for the libraries that it manages.
        Updates updates = new Updates(
                host(setup, List.of()), settings(setup), (group, artifact, version) -> Optional.empty(), GradleLog.ALL);
        try {
            switch (goal) {
                case LOCK -> updates.lock(feature);
                case OUTDATED -> updates.outdated(feature);
                case TEST -> {
                    RecordingHostBuild answers = RecordingHostBuild.replaying(
                            Objects.requireNonNull(recorded).answers());
                    Map<String, Revision> revisions = Json.readMap(recorded.revisions(), Revision.class);
                    new FeatureTests(
                                    planner(setup, answers, GradleLog.PROGRESS_ONLY, revisions), answers, GradleLog.ALL)
                            .run(feature);
                }
            }
        } catch (BuildException | IOException ex) {
            throw failure(ex);
        }
    }

    private static ImportPlanner planner(
            Setup setup, RecordingHostBuild answers, BuildLog log, Map<String, Revision> taken) {
        return new ImportPlanner(host(setup, List.of()), settings(setup), answers, log, taken);
    }

    private static ImportPlan planAgain(ImportPlanner planner, RecordedPlan recorded) throws IOException {
        String overtaken = "The features changed after Gradle had settled their libraries. Build again.";
        try {
            ImportPlan plan = planner.plan();
            if (!outcome(plan).equals(recorded.outcome())) {
                throw new BuildException(overtaken);
            }
            return plan;
        } catch (RecordingHostBuild.NeverAsked ex) {
            throw new BuildException(overtaken, ex);
        }
    }

    private static String outcome(ImportPlan plan) {
        return new Digest()
                .addValue(plan.revisions())
                .addValue(GradleHost.leaves(plan))
                .addValue(plan.replaced())
                .addValue(plan.processors())
                .hex();
    }

    /** A resolution rule of the host has the last word, and the running host knows a library by the name of its jar. */
    private static Libraries asPackaged(Libraries libraries, Map<String, String> packaged) {
        UnaryOperator<List<Library>> actual = list -> list.stream()
                .map(library -> {
                    Library chosen = Library.of(packaged.getOrDefault(library.name(), library.toString()));
                    return new Library(
                            chosen.group(),
                            chosen.artifact(),
                            chosen.version(),
                            library.type(),
                            library.classifier(),
                            library.scope(),
                            library.optional(),
                            library.exclusions());
                })
                .toList();
        Map<String, FeatureLibraries> shares = new HashMap<>();
        libraries
                .shares()
                .forEach((name, share) -> shares.put(
                        name,
                        new FeatureLibraries(
                                actual.apply(share.dependencies()),
                                actual.apply(share.closure()),
                                actual.apply(share.beyondHost()),
                                actual.apply(share.inHostTests()),
                                share.jars(),
                                share.changes())));
        return new Libraries(libraries.ofFeatures(), libraries.ofHost(), libraries.orphaned(), shares);
    }

    private static HostModule host(Setup setup, List<File> sourceFolders) {
        return new HostModule(
                setup.module().toPath(),
                sourceFolders.stream().map(File::toPath).toList(),
                setup.resourceFolders().stream().map(File::toPath).toList(),
                setup.importedResources());
    }

    private static Settings settings(Setup setup) {
        return Settings.ofProcess(BuildTool.GRADLE, setup.options());
    }

    private static GradleException failure(Exception problem) {
        GradleException failure = new GradleException(
                Objects.toString((problem instanceof IOException io ? BuildException.of(io) : problem).getMessage()));
        failure.addSuppressed(problem); // As a cause, Gradle would print its message a second time.
        return failure;
    }
}
