package dev.pluginloader.gradle.internal.isolated;

import dev.pluginloader.gradle.internal.FeatureConfiguration;
import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.importing.ImportPlan;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Dependency;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.tasks.compile.JavaCompile;

/** A Gradle project as the steps see it, and their plan as Gradle needs it. */
final class GradleHost {

    private final Project project;
    private final Declarations declarations;
    private final GradleResolver resolver;

    GradleHost(Project project) {
        this.project = project;
        this.declarations = new Declarations(project);
        this.resolver = new GradleResolver(project, declarations);
    }

    GradleResolver resolver() {
        return resolver;
    }

    HostLibraries libraries() {
        HostVersions own = new HostVersions(project, declarations, resolver);
        JavaCompile compileJava = project.getTasks()
                .named(JavaPlugin.COMPILE_JAVA_TASK_NAME, JavaCompile.class)
                .get();
        return new HostLibraries(
                own.declared(),
                Library.byKey(own.managed().values()),
                declarations.processors().stream().map(Declarations::library).toList(),
                ModuleBuild.Compiling.optionsAmong(compileJava.getOptions().getCompilerArgs()));
    }

    /**
     * The libraries to declare, as leaves. In Gradle a further dependency only adds and the highest version wins, so the
     * host's graph loses nothing but what a raised library no longer brings.
     */
    static List<Library> leaves(ImportPlan plan) {
        return Stream.concat(plan.libraries().ofFeatures().stream(), plan.libraries().orphaned().stream())
                .map(Library::asLeaf)
                .toList();
    }

    Map<FeatureConfiguration, List<Dependency>> dependenciesFor(ImportPlan plan) {
        Map<FeatureConfiguration, List<Dependency>> dependencies = new EnumMap<>(FeatureConfiguration.class);
        for (Library library : leaves(plan)) {
            FeatureConfiguration bucket = switch (library.scope()) {
                case Library.RUNTIME -> FeatureConfiguration.RUNTIME_ONLY;
                case Library.PROVIDED -> FeatureConfiguration.COMPILE_ONLY;
                case Library.TEST -> FeatureConfiguration.TEST_IMPLEMENTATION;
                default -> FeatureConfiguration.IMPLEMENTATION;
            };
            dependencies.computeIfAbsent(bucket, key -> new ArrayList<>()).add(resolver.dependency(library));
        }
        dependencies.put(
                FeatureConfiguration.ANNOTATION_PROCESSOR,
                plan.processors().added().stream().map(resolver::dependency).toList());
        return dependencies;
    }

    List<String> compilerArgumentsFor(ImportPlan plan) {
        List<String> arguments = new ArrayList<>(List.of("-A" + Settings.SYNCED));
        new TreeMap<>(plan.processors().options()).forEach((name, value) -> arguments.add("-A" + name + "=" + value));
        if (declarations.processors().isEmpty()) {
            arguments.add("-Xlint:-processing"); // Its warnings would be new, and fail a -Werror build.
        }
        return arguments;
    }
}
