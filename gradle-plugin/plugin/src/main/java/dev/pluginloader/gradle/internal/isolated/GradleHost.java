package dev.pluginloader.gradle.internal.isolated;

import dev.pluginloader.gradle.internal.Bucket;
import dev.pluginloader.processor.internal.host.Library;
import dev.pluginloader.processor.internal.host.Settings;
import dev.pluginloader.processor.internal.importing.Import;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Dependency;
import org.gradle.api.artifacts.DependencyConstraint;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.tasks.compile.JavaCompile;
import org.jspecify.annotations.Nullable;

/** A Gradle project as the steps see it, and their plan as Gradle needs it. */
final class GradleHost {

    private final Project project;
    private final Declarations declarations;
    private final GradleResolver resolver;
    private @Nullable OwnLibraries own;

    GradleHost(Project project) {
        this.project = project;
        this.declarations = new Declarations(project);
        this.resolver = new GradleResolver(project, declarations);
    }

    GradleResolver resolver() {
        return resolver;
    }

    OwnLibraries own() {
        if (own == null) {
            own = new OwnLibraries(project, declarations, resolver);
        }
        return own;
    }

    List<Library> processors() {
        return declarations.processors().stream().map(Declarations::library).toList();
    }

    /** Each as {@code name=value}, or a name alone. */
    List<String> processorOptions() {
        return project
                .getTasks()
                .named(JavaPlugin.COMPILE_JAVA_TASK_NAME, JavaCompile.class)
                .get()
                .getOptions()
                .getCompilerArgs()
                .stream()
                .filter(argument -> argument.startsWith("-A"))
                .map(argument -> argument.substring("-A".length()))
                .toList();
    }

    /** All that the features need, in the versions that were settled. */
    static List<Library> needed(Import plan) {
        return plan.features().stream()
                .flatMap(feature -> plan.libraries().of(feature).closure().stream())
                .distinct()
                .toList();
    }

    Map<Bucket, List<Dependency>> dependenciesFor(Import plan) {
        Map<Bucket, List<Dependency>> dependencies = new EnumMap<>(Bucket.class);
        for (Library library : plan.libraries().added()) {
            Bucket bucket = switch (library.scope()) {
                case Library.RUNTIME -> Bucket.RUNTIME_ONLY;
                case Library.PROVIDED -> Bucket.COMPILE_ONLY;
                default -> Bucket.IMPLEMENTATION;
            };
            dependencies.computeIfAbsent(bucket, key -> new ArrayList<>()).add(resolver.dependency(library));
        }
        dependencies.put(
                Bucket.ANNOTATION_PROCESSOR,
                plan.processors().added().stream().map(resolver::dependency).toList());
        return dependencies;
    }

    /** Left to itself, Gradle takes the highest version that anybody names, whatever the host declares. */
    List<DependencyConstraint> versionsFor(Import plan) {
        Map<String, String> versions = new TreeMap<>();
        needed(plan).stream()
                .filter(library -> resolver.projectFor(library).isEmpty())
                .forEach(library -> versions.putIfAbsent(library.name(), library.version()));
        return versions.entrySet().stream()
                .map(each -> project.getDependencies().getConstraints().create(each.getKey(), constraint -> {
                    constraint.version(version -> version.strictly(each.getValue()));
                    constraint.because("the features of " + project.getDisplayName()
                            + " are built with it. To choose another version, declare it there");
                }))
                .toList();
    }

    List<String> compilerArgumentsFor(Import plan) {
        List<String> arguments = new ArrayList<>(List.of("-A" + Settings.SYNCED));
        new TreeMap<>(plan.processors().options()).forEach((name, value) -> arguments.add("-A" + name + "=" + value));
        if (declarations.processors().isEmpty()) {
            arguments.add("-Xlint:-processing"); // Its warnings would be new, and fail a -Werror build.
        }
        return arguments;
    }
}
