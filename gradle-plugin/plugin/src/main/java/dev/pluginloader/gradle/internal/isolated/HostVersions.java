package dev.pluginloader.gradle.internal.isolated;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.buildfile.Versions;
import dev.pluginloader.processor.internal.steps.feature.ModuleBuilds;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.DependencyConstraint;
import org.gradle.api.artifacts.ModuleDependency;
import org.gradle.api.artifacts.component.ComponentIdentifier;
import org.gradle.api.artifacts.component.ModuleComponentIdentifier;
import org.gradle.api.artifacts.component.ProjectComponentIdentifier;
import org.gradle.api.artifacts.result.DependencyResult;
import org.gradle.api.artifacts.result.ResolutionResult;
import org.gradle.api.artifacts.result.ResolvedComponentResult;
import org.gradle.api.artifacts.result.ResolvedDependencyResult;
import org.gradle.api.plugins.JavaPlugin;

/**
 * The versions that the host has decided on. Gradle may give it a higher one than it names, so each is the one that
 * the host gets without features.
 */
final class HostVersions {

    private final Project project;
    private final GradleResolver resolver;
    private final Map<String, Library> managed = new TreeMap<>();
    private final Map<String, Library> declared = new LinkedHashMap<>();

    HostVersions(Project project, Declarations declarations, GradleResolver resolver) {
        this.project = project;
        this.resolver = resolver;
        Map<ModuleDependency, String> main = declarations.main();
        Map<String, String> imposed = managedBySpringsPlugin(declarations.runtime());
        main.keySet().stream() // That plugin lets a declared version stand, but not the absence of one.
                .map(Declarations::library)
                .filter(library -> imposed.containsKey(library.name())
                        && !library.version().isEmpty())
                .forEach(library -> imposed.put(library.name(), library.version()));
        declarations
                .runtime()
                .getResolutionStrategy()
                .getForcedModules()
                .forEach(forced -> imposed.put(
                        forced.getGroup() + ":" + forced.getName(), Objects.toString(forced.getVersion(), "")));

        ResolutionResult alone = resolver.graph(main.keySet(), declarations.constraints(), imposed);
        addPlatforms(alone.getRoot(), new HashSet<>());
        declarations.constraints().forEach(this::manage);
        imposed.forEach(this::manage);
        Map<String, String> versions = versionsIn(alone);
        versions.forEach(
                (name, version) -> managed.computeIfPresent(name, (key, library) -> library.withVersion(version)));
        main.forEach((dependency, scope) -> declare(dependency, scope, versions));
        declarations.tests().forEach(dependency -> declare(dependency, Library.TEST, versions));
    }

    List<Library> declared() {
        return List.copyOf(declared.values());
    }

    Map<String, Library> managed() {
        return managed;
    }

    private void declare(ModuleDependency dependency, String scope, Map<String, String> versions) {
        Library library = Declarations.library(dependency);
        String named = library.version().isEmpty()
                ? managed.getOrDefault(library.name(), library).version()
                : library.version();
        String resolved = versions.getOrDefault(library.name(), named);
        String version = scope.equals(Library.TEST)
                ? BinaryOperator.maxBy(Versions.ORDER).apply(named, resolved)
                : resolved;
        // What has no version here gets it from a platform that only the tests have.
        if (!Declarations.isPlatform(dependency) && !version.isEmpty()) {
            declared.merge(
                    library.key(),
                    library.withVersion(version).withScope(scope, false),
                    (first, second) -> scope.equals(Library.TEST) || scope.equals(first.scope())
                            ? first
                            : first.withScope(Library.COMPILE, false));
        }
    }

    /** Those of the host and of the projects that it uses. A library's own platform is not the host's decision. */
    private void addPlatforms(ResolvedComponentResult component, Set<ResolvedComponentResult> seen) {
        for (DependencyResult edge : component.getDependencies()) {
            if (!edge.isConstraint()
                    && edge instanceof ResolvedDependencyResult resolved
                    && seen.add(resolved.getSelected())) {
                ComponentIdentifier id = resolved.getSelected().getId();
                boolean platform = resolved.getSelected().getVariants().stream()
                        .anyMatch(variant -> Declarations.isPlatform(variant.getAttributes()));
                if (id instanceof ProjectComponentIdentifier other) {
                    addPlatforms(resolved.getSelected(), seen);
                    if (platform) {
                        addConstraintsOf(other);
                    }
                } else if (platform && id instanceof ModuleComponentIdentifier bom) {
                    new ModuleBuilds(resolver::pom)
                            .managedBy(List.of(Library.pom(bom.getGroup() + ":" + bom.getModule(), bom.getVersion())))
                            .forEach((key, library) -> managed.merge(
                                    key,
                                    library,
                                    BinaryOperator.maxBy(Comparator.comparing(Library::version, Versions.ORDER))));
                }
            }
        }
    }

    /** A graph shows only the constraints on what is in it. */
    private void addConstraintsOf(ProjectComponentIdentifier platform) {
        Optional.ofNullable(project.findProject(platform.getProjectPath()))
                .filter(other -> other.getBuildTreePath().equals(platform.getBuildTreePath()))
                .map(other -> other.getConfigurations().findByName(JavaPlugin.RUNTIME_ELEMENTS_CONFIGURATION_NAME))
                .ifPresent(elements -> elements.getAllDependencyConstraints().forEach(this::manage));
    }

    private void manage(DependencyConstraint constraint) {
        manage(constraint.getGroup() + ":" + constraint.getName(), Objects.toString(constraint.getVersion(), ""));
    }

    private void manage(String name, String version) {
        if (!version.isEmpty()) {
            managed.put(name, Library.of(name).withVersion(version).withScope("", false));
        }
    }

    private static Map<String, String> versionsIn(ResolutionResult graph) {
        Map<String, String> versions = new HashMap<>();
        graph.getAllComponents().stream()
                .flatMap(component -> Stream.ofNullable(component.getModuleVersion()))
                .forEach(module -> versions.put(module.getGroup() + ":" + module.getName(), module.getVersion()));
        return versions;
    }

    /** By reflection, since {@code io.spring.dependency-management} may be in a class loader that ours cannot see. */
    private Map<String, String> managedBySpringsPlugin(Configuration configuration) {
        Map<String, String> versions = new HashMap<>();
        if (project.getPluginManager().hasPlugin("io.spring.dependency-management")) {
            Object extension = project.getExtensions().getByName("dependencyManagement");
            try {
                Object answer = extension
                        .getClass()
                        .getMethod("getManagedVersionsForConfigurationHierarchy", Configuration.class)
                        .invoke(extension, configuration);
                ((Map<?, ?>) answer)
                        .forEach((name, version) -> versions.put(String.valueOf(name), String.valueOf(version)));
            } catch (ReflectiveOperationException ex) {
                throw new BuildException(
                        "The plugin io.spring.dependency-management does not tell its versions: "
                                + GradleResolver.reason(ex)
                                + "\nCheck that the host's repositories have its BOMs, and that it is of version 1.1 or newer.",
                        ex);
            }
        }
        return versions;
    }
}
