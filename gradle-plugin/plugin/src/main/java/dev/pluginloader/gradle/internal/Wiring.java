package dev.pluginloader.gradle.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.gradle.api.GradleException;
import org.gradle.api.JavaVersion;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.Dependency;
import org.gradle.api.file.Directory;
import org.gradle.api.file.FileTreeElement;
import org.gradle.api.flow.FlowProviders;
import org.gradle.api.flow.FlowScope;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Provider;
import org.gradle.api.specs.Spec;
import org.gradle.api.tasks.Copy;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.SourceTask;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.compile.CompileOptions;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.plugins.ide.eclipse.model.EclipseModel;
import org.gradle.process.CommandLineArgumentProvider;
import org.jspecify.annotations.Nullable;

/**
 * Adds the configurations and tasks to a project. The features are fetched only once something asks for the host's
 * dependencies or sources, so {@code clean} needs no Git server and {@code pluginloaderLock} no valid lock file.
 */
public final class Wiring {

    private static final String GROUP = "pluginloader";

    private final Project project;
    private final boolean cachesConfiguration;
    private final FlowScope flows;
    private final FlowProviders results;
    private final SourceSet main;
    private final Configuration processorPath;
    private final Provider<Setup> setup;
    private @Nullable Decision decision;
    private @Nullable RuntimeException failure;

    public Wiring(Project project, boolean cachesConfiguration, FlowScope flows, FlowProviders results) {
        this.flows = flows;
        this.results = results;
        this.project = project;
        this.cachesConfiguration = cachesConfiguration;
        this.main =
                project.getExtensions().getByType(SourceSetContainer.class).getByName(SourceSet.MAIN_SOURCE_SET_NAME);
        this.processorPath = project.getConfigurations()
                .detachedConfiguration(
                        project.getDependencies().create("dev.pluginloader:pluginloader-processor:" + version()));
        this.setup = project.provider(() -> Setup.of(project, main, processorPath));
    }

    public void apply() {
        Stream.of(FeatureConfiguration.values()).forEach(bucket -> bucket.createIn(project.getConfigurations()));
        TaskProvider<GoalTask> locking = register(
                "pluginloaderLock",
                GoalTask.Goal.LOCK,
                "Writes pluginloader.lock with the commit that each feature's branch or tag names now.");
        register("pluginloaderOutdated", GoalTask.Goal.OUTDATED, "Tells what a new lock would bring.");
        register(
                        "pluginloaderTest",
                        GoalTask.Goal.TEST,
                        "Runs the features' own tests on this host's library versions.")
                .configure(task -> task.getRecordedPlan()
                        .set(project.provider(() -> decision().plan())));
        TaskProvider<ImportTask> importing =
                project.getTasks().register("pluginloaderImport", ImportTask.class, this::configure);
        addResources(importing);
        // Eclipse and VS Code list only the source folders that exist when they open the project.
        project.getPluginManager()
                .withPlugin(
                        "eclipse",
                        applied -> project.getExtensions()
                                .getByType(EclipseModel.class)
                                .synchronizationTasks(importing));
        project.getGradle().getTaskGraph().whenReady(graph -> {
            if (graph.hasTask(project.absoluteProjectPath(locking.getName()))
                    && graph.hasTask(project.absoluteProjectPath(importing.getName()))) {
                throw new GradleException(
                        "The features' libraries are settled before the first task runs, so one run cannot both lock and build.\n"
                                + "Run 'gradle pluginloaderLock' on its own, and then build.");
            }
        });
        // Any sooner, a plugin that looks at each new dependency would have us decide on half a build script.
        project.afterEvaluate(evaluated -> {
            addDependencies();
            addSources(importing);
            project.getTasks().named("bootJar"::equals).configureEach(Layers::addTo);
        });
    }

    private TaskProvider<GoalTask> register(String name, GoalTask.Goal goal, String description) {
        return project.getTasks().register(name, GoalTask.class, task -> {
            task.setGroup(GROUP);
            task.setDescription(description);
            task.getGoal().set(goal);
            task.getSetup().set(setup);
        });
    }

    private void configure(ImportTask task) {
        task.setGroup(GROUP);
        task.setDescription("Imports the sources and resources of the features.");
        task.getSetup().set(setup);
        task.getRecordedPlan().set(project.provider(() -> decision().plan()));
        task.getSourceFolders()
                .set(setup.map(known -> main.getJava().getSrcDirs().stream()
                        .filter(folder ->
                                !folder.toPath().startsWith(known.build().toPath()))
                        .toList()));
        task.getRelease().set(project.provider(this::release));
        task.getJavac()
                .set(project.provider(
                        () -> compileJava().get().getJavaCompiler().get().getExecutablePath()));
        task.getRuntimeGraph()
                .set(project.getConfigurations()
                        .getByName(main.getRuntimeClasspathConfigurationName())
                        .getIncoming()
                        .getResolutionResult()
                        .getRootComponent());
        task.getFolders().from(inBuild(Setup.SOURCES), inBuild(Setup.RESOURCES));
    }

    private void addDependencies() {
        Configuration implementation = FeatureConfiguration.IMPLEMENTATION.in(project.getConfigurations());
        // Each class path of the host extends it, and so does without the libraries that features stand in for.
        implementation.withDependencies(unused -> decision()
                .replaced()
                .forEach(name -> implementation.exclude(
                        Map.of("group", name.replaceFirst(":.*", ""), "module", name.replaceFirst(".*:", "")))));
        for (FeatureConfiguration bucket : FeatureConfiguration.values()) {
            bucket.in(project.getConfigurations())
                    .getDependencies()
                    .addAllLater(later(
                            Dependency.class, () -> decision().dependencies().getOrDefault(bucket, List.of())));
        }
    }

    private void addSources(TaskProvider<ImportTask> importing) {
        Callable<List<Path>> roots = () -> decision().sourceRoots();
        main.getJava().srcDir(project.files(roots).builtBy(importing));
        main.getJava().exclude("**/lombok.config"); // Each root may have one, and sourcesJar refuses duplicates.
        project.getTasks()
                .withType(SourceTask.class)
                .named(name -> name.equals("checkstyleMain") || name.equals("pmdMain"))
                .configureEach(check -> check.exclude(new ImportedSource(inBuild(Setup.SOURCES))));
        compileJava().configure(task -> {
            CompileOptions options = task.getOptions();
            // Ours goes first: javac asks no further processor once Lombok has claimed all annotations.
            options.setAnnotationProcessorPath(processorPath.plus(Objects.requireNonNullElse(
                    options.getAnnotationProcessorPath(), main.getAnnotationProcessorPath())));
            options.getCompilerArgumentProviders()
                    .add(new Arguments(
                            project.provider(() -> decision().compilerArguments()), inBuild("pluginloader")));
        });
    }

    /** They bypass {@code processResources}, whose filters are meant for the host's own files. */
    private void addResources(TaskProvider<ImportTask> importing) {
        Provider<Directory> folder = inBuild(Setup.RESOURCES);
        main.getOutput().dir(Map.of("builtBy", importing), folder);
        // The folder also holds the classes of the features that their own builds have compiled.
        project.getDependencies()
                .add(
                        main.getCompileOnlyConfigurationName(),
                        project.files(folder).builtBy(importing));
        project.getTasks().named(main.getProcessResourcesTaskName(), Copy.class, task -> {
            task.dependsOn(importing);
            task.exclude(new MergedServiceFile(folder));
        });
    }

    private Decision decision() {
        if (failure != null) { // Gradle asks once for each configuration, and each attempt may wait for a server.
            throw failure;
        }
        if (decision == null) {
            Setup known = setup.get();
            try {
                decision = ImportStepsLoader.ask(known, steps -> steps.decide(known, project));
                flows.always(CompileErrors.class, action -> {
                    action.getParameters().getSetup().set(known);
                    action.getParameters().getResult().set(results.getBuildWorkResult());
                });
            } catch (RuntimeException ex) {
                failure = ex;
                throw ex;
            } finally {
                checkInLaterBuilds(known, decision == null ? null : decision.plan());
            }
        }
        return decision;
    }

    /** Gradle caches a failure too, so there is a check even where there is no plan. */
    private void checkInLaterBuilds(Setup known, @Nullable RecordedPlan plan) {
        if (cachesConfiguration) {
            project.getProviders()
                    .of(DecisionCheck.class, check -> {
                        check.getParameters().getSetup().set(known);
                        check.getParameters().getRecordedPlan().set(plan);
                    })
                    .get();
        }
    }

    private int release() {
        JavaCompile task = compileJava().get();
        return task.getOptions()
                .getRelease()
                .getOrElse(Integer.parseInt(
                        JavaVersion.toVersion(task.getTargetCompatibility()).getMajorVersion()));
    }

    private TaskProvider<JavaCompile> compileJava() {
        return project.getTasks().named(main.getCompileJavaTaskName(), JavaCompile.class);
    }

    private Provider<Directory> inBuild(String path) {
        return project.getLayout().getBuildDirectory().dir(path);
    }

    private <T> ListProperty<T> later(Class<T> type, Callable<List<T>> elements) {
        return project.getObjects().listProperty(type).value(project.provider(elements));
    }

    private static String version() {
        try (InputStream in = Objects.requireNonNull(Wiring.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }

    /** Arguments for javac that are known only once the features are. */
    public static final class Arguments implements CommandLineArgumentProvider {

        private final Provider<List<String>> values;
        private final Provider<Directory> workFolder;

        Arguments(Provider<List<String>> values, Provider<Directory> workFolder) {
            this.values = values;
            this.workFolder = workFolder;
        }

        @Input
        public List<String> getValues() {
            return values.get();
        }

        /** The path of the drafts is no input, so that the build cache serves other folders too. The marker source has their digest. */
        @Override
        public List<String> asArguments() {
            return Stream.concat(
                            getValues().stream(),
                            Stream.of("-Apluginloader.drafts="
                                    + workFolder.get().file("drafts.json").getAsFile()))
                    .toList();
        }
    }

    /** A file that the import has written, which the host's style rules do not apply to. */
    public record ImportedSource(Provider<Directory> imported) implements Spec<FileTreeElement> {

        @Override
        public boolean isSatisfiedBy(FileTreeElement file) {
            return file.getFile().toPath().startsWith(imported.get().getAsFile().toPath());
        }
    }

    /** A service file of the host whose lines the import has put with those of a feature. */
    public record MergedServiceFile(Provider<Directory> imported) implements Spec<FileTreeElement> {

        @Override
        public boolean isSatisfiedBy(FileTreeElement file) {
            return file.getPath().startsWith("META-INF/services/")
                    && imported.get().file(file.getPath()).getAsFile().isFile();
        }
    }
}
