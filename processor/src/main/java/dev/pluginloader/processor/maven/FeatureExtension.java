package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.importing.ImportPlan;
import dev.pluginloader.processor.internal.importing.SourceRoots;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.exception.DefaultExceptionHandler;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutionException;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.RepositorySystem;
import org.jspecify.annotations.Nullable;

/**
 * Gives a host its features' libraries, processors and source roots before Maven plans the build. It is listed in
 * {@code components.xml}, since Maven 3.8.7 passes over an indexed class that is compiled for Java 17.
 */
final class FeatureExtension extends AbstractMavenLifecycleParticipant {

    static final String PLUGIN = "dev.pluginloader:pluginloader-processor";

    /** The key under which a project holds for the goal its {@link MavenImport}, or in an IDE its {@link EditorImport} or its failure. */
    static final String PLAN = ImportPlan.class.getName();

    @SuppressWarnings("UnusedVariable") // Maven sets it.
    private @Nullable RepositorySystem system;

    static boolean isDeclaredIn(MavenProject project) {
        Plugin plugin = project.getPlugin(PLUGIN);
        return plugin != null
                && plugin.isExtensions()
                && !project.getPackaging().equals("pom");
    }

    @Override
    public void afterProjectsRead(MavenSession session) throws MavenExecutionException {
        Goals goals = new Goals(session.getGoals());
        for (MavenProject project : session.getProjects()) {
            if (!goals.needNoFeature() && isDeclaredIn(project) && project.getContextValue(PLAN) == null) {
                execution(project, "sync");
                try {
                    if (!goals.lock()) { // The lock file may be out of date.
                        extend(project, session, goals);
                    }
                } catch (BuildException ex) {
                    fail(ex, project, session);
                } catch (IOException ex) {
                    fail(BuildException.of(ex), project, session);
                }
            }
        }
    }

    /** Has Maven's summary of a failed compilation name the features' own files, and not their copies. */
    @Override
    public void afterSessionEnd(MavenSession session) {
        session.getResult()
                .getExceptions()
                .replaceAll(failure -> failure instanceof LifecycleExecutionException failed
                                && failed.getProject() != null
                                && isDeclaredIn(failed.getProject())
                        ? withOrigins(failed)
                        : failure);
    }

    private static Throwable withOrigins(LifecycleExecutionException failure) {
        String message = new DefaultExceptionHandler().handleException(failure).getMessage();
        Path classes = Path.of(failure.getProject().getBuild().getOutputDirectory());
        try {
            String traced = SourceRoots.withOrigins(message, HostModule.workFolderBeside(classes));
            return traced.equals(message) ? failure : new LifecycleExecutionException(traced, failure.getProject());
        } catch (IOException ex) {
            failure.addSuppressed(ex);
            return failure;
        }
    }

    /** Eclipse only logs the exception of an extension, and shows that of a goal on the pom. */
    private static void fail(BuildException problem, MavenProject project, MavenSession session)
            throws MavenExecutionException {
        if (!session.getUserProperties().containsKey("m2e.version")) {
            throw new MavenExecutionException("\n" + problem.getMessage(), project.getFile());
        }
        project.setContextValue(PLAN, problem);
    }

    private void extend(MavenProject project, MavenSession session, Goals goals) throws IOException {
        MavenHost maven = new MavenHost(project, session, Objects.requireNonNull(system));
        boolean importedBefore = Files.exists(maven.host().workFolder());
        if (session.getProjectDependencyGraph() == null) { // An IDE reads the pom.
            ImportPlan plan = maven.plan(Map.of());
            project.setContextValue(PLAN, new EditorImport(maven, plan));
            if (importedBefore || !plan.features().isEmpty()) {
                maven.apply(maven.changesFor(plan));
                maven.write(plan, maven.writer(Optional.empty())); // IntelliJ runs no goal when it opens a project.
            }
            return;
        }
        MavenImport current = new MavenImport(maven, goals.clean());
        project.setContextValue(PLAN, current);
        if (current.hasFeatures() || importedBefore) {
            ProjectChanges changes = current.changes();
            maven.apply(changes);
            Xpp3Dom settings = new Xpp3Dom("configuration");
            settings.addChild(PluginElements.of("imported", changes.fingerprint()));
            execution(project, "sync").setConfiguration(settings);
            HostPlugins plugins = new HostPlugins(project, goals, maven.host());
            plugins.leaveOut(changes.importedClasses(), maven.sourceRoots().folder());
            if (changes.hasOwnLoaders()) {
                plugins.layerPrivateLibraries();
            }
            if (project.getPlugin("org.cyclonedx:cyclonedx-maven-plugin") != null) {
                execution(project, "sbom");
            }
            new DownstreamModules(system, session).passOn(changes.ofFeatures(), changes.replaced(), project);
            session.getRequest().setGoals(goals.withSyncPhase());
        }
    }

    /** The execution of one of our goals, which is added unless the pom has one. */
    private static PluginExecution execution(MavenProject project, String goal) {
        Plugin plugin = project.getPlugin(PLUGIN);
        return plugin.getExecutions().stream()
                .filter(execution -> execution.getGoals().contains(goal))
                .findFirst()
                .orElseGet(() -> {
                    PluginExecution execution = new PluginExecution();
                    execution.setId(goal + "-features");
                    execution.addGoal(goal);
                    plugin.addExecution(execution);
                    return execution;
                });
    }
}
