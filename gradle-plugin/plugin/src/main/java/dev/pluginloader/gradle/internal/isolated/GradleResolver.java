package dev.pluginloader.gradle.internal.isolated;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gradle.api.GradleException;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.Dependency;
import org.gradle.api.artifacts.DependencyConstraint;
import org.gradle.api.artifacts.ExcludeRule;
import org.gradle.api.artifacts.ModuleDependency;
import org.gradle.api.artifacts.ProjectDependency;
import org.gradle.api.artifacts.ResolvedArtifact;
import org.gradle.api.artifacts.ResolvedDependency;
import org.gradle.api.artifacts.component.ModuleComponentIdentifier;
import org.gradle.api.artifacts.component.ModuleComponentSelector;
import org.gradle.api.artifacts.result.DependencyResult;
import org.gradle.api.artifacts.result.ResolutionResult;
import org.gradle.api.attributes.Attribute;
import org.gradle.api.attributes.AttributeContainer;

/** Resolves from the host's repositories and projects, in configurations that are no part of its build. */
final class GradleResolver {

    private final Project project;
    private final Declarations declarations;
    private final List<ModuleDependency> projects;
    private final Map<String, ResolvedArtifact> artifacts = new HashMap<>();

    GradleResolver(Project project, Declarations declarations) {
        this.project = project;
        this.declarations = declarations;
        this.projects = declarations.main().keySet().stream()
                .filter(each -> each instanceof ProjectDependency && !Declarations.isPlatform(each))
                .toList();
    }

    /** The host's dependency on the project of that name. */
    private Optional<ModuleDependency> projectFor(Library library) {
        return projects.stream()
                .filter(each -> Declarations.library(each).name().equals(library.name()))
                .findFirst();
    }

    Dependency dependency(Library library) {
        ModuleDependency dependency = projectFor(library)
                .map(ModuleDependency::copy)
                .orElseGet(() -> (ModuleDependency) project.getDependencies()
                        .create(library + (library.classifier().isEmpty() ? "" : ":" + library.classifier())));
        for (String exclusion : library.exclusions()) {
            if (rule(exclusion).isEmpty()) {
                dependency.setTransitive(false);
            } else {
                dependency.exclude(rule(exclusion));
            }
        }
        return dependency;
    }

    Optional<Path> pom(String group, String artifact, String version) {
        return project
                .getConfigurations()
                .detachedConfiguration(
                        project.getDependencies().create(String.join(":", group, artifact, version) + "@pom"))
                .getIncoming()
                .artifactView(view -> view.setLenient(true))
                .getFiles()
                .getFiles()
                .stream()
                .map(File::toPath)
                .findFirst();
    }

    /** What those dependencies resolve to, as far as they can be had. */
    ResolutionResult graph(
            Collection<ModuleDependency> dependencies,
            List<DependencyConstraint> constraints,
            Map<String, String> versions) {
        Configuration configuration = configuration(dependencies.stream().map(ModuleDependency::copy), versions);
        configuration.getDependencyConstraints().addAll(constraints);
        return configuration.getIncoming().getResolutionResult();
    }

    /** As in Maven, a version that is asked for directly wins over a managed one, and that over all others. */
    List<Library> closure(List<Library> libraries, Collection<Library> managed) {
        Map<String, Library> found = new LinkedHashMap<>();
        try {
            for (ResolvedDependency root :
                    configuration(libraries, managed).getResolvedConfiguration().getFirstLevelModuleDependencies()) {
                String name = root.getModuleGroup() + ":" + root.getModuleName();
                Library declared = libraries.stream()
                        .filter(library -> library.name().equals(name))
                        .reduce(Library::widenedBy)
                        .orElse(Library.of(name));
                addAll(Set.of(root), declared, new HashSet<>(), found);
            }
        } catch (GradleException ex) {
            throw new BuildException(reason(ex), ex);
        }
        return List.copyOf(new TreeMap<>(found).values());
    }

    List<Library> requests(List<Library> libraries, Collection<Library> managed) {
        Set<String> imposed = Library.byKey(managed).keySet();
        Stream<Library> transitive =
                configuration(libraries, managed).getIncoming().getResolutionResult().getAllDependencies().stream()
                        .map(DependencyResult::getRequested)
                        .filter(ModuleComponentSelector.class::isInstance)
                        .map(ModuleComponentSelector.class::cast)
                        .map(asked -> Library.of(asked.getGroup() + ":" + asked.getModule())
                                .withVersion(asked.getVersion().replace(" ", "")))
                        .filter(request -> !request.version().isEmpty() && !imposed.contains(request.key()));
        return Stream.concat(libraries.stream(), transitive).distinct().toList();
    }

    /** The file of a library that was in a closure; nothing for a project, which has none yet. */
    Optional<Path> jar(Library library) {
        try {
            return Optional.ofNullable(artifacts.get(library.key() + ":" + library.version()))
                    .filter(artifact -> artifact.getId().getComponentIdentifier() instanceof ModuleComponentIdentifier)
                    .map(artifact -> artifact.getFile().toPath());
        } catch (GradleException ex) {
            throw new BuildException(reason(ex), ex);
        }
    }

    /** What the causes say. The outermost failure names only a configuration that the user has never seen. */
    static String reason(Throwable failure) {
        return Stream.iterate(
                        Objects.requireNonNullElse(failure.getCause(), failure), Objects::nonNull, Throwable::getCause)
                .map(cause -> Objects.toString(cause.getMessage(), cause.toString()))
                .distinct()
                .collect(Collectors.joining("\n"));
    }

    /** Each library takes the scope of the declaration that leads to it. */
    private void addAll(
            Set<ResolvedDependency> modules,
            Library declared,
            Set<ResolvedDependency> seen,
            Map<String, Library> found) {
        for (ResolvedDependency module : modules) {
            if (seen.add(module)) {
                for (ResolvedArtifact artifact : module.getModuleArtifacts()) {
                    Library library = new Library(
                            module.getModuleGroup(),
                            module.getModuleName(),
                            module.getModuleVersion(),
                            "jar",
                            Objects.toString(artifact.getClassifier(), ""),
                            declared.scope(),
                            declared.optional(),
                            List.of());
                    found.merge(library.key(), library, Library::widenedBy);
                    artifacts.put(library.key() + ":" + library.version(), artifact);
                }
                if (!declared.exclusions().contains("*:*")) {
                    addAll(module.getChildren(), declared, seen, found);
                }
            }
        }
    }

    private Configuration configuration(List<Library> libraries, Collection<Library> managed) {
        Map<String, String> versions = new HashMap<>();
        Stream.concat(managed.stream(), libraries.stream())
                .filter(library -> !library.version().isEmpty())
                .forEach(library -> versions.put(library.name(), library.version()));
        return configuration(libraries.stream().map(this::dependency), versions);
    }

    private Configuration configuration(Stream<? extends Dependency> dependencies, Map<String, String> versions) {
        Configuration configuration =
                project.getConfigurations().detachedConfiguration(dependencies.toArray(Dependency[]::new));
        AttributeContainer attributes = declarations.runtime().getAttributes();
        attributes.keySet().forEach(key -> copy(key, attributes, configuration.getAttributes()));
        declarations.exclusions().forEach(exclusion -> configuration.exclude(rule(exclusion)));
        configuration
                .getResolutionStrategy()
                .eachDependency(details -> Optional.ofNullable(
                                versions.get(details.getRequested().getGroup() + ":"
                                        + details.getRequested().getName()))
                        .filter(version -> !version.equals(
                                details.getRequested().getVersion())) // Or a project would become a module.
                        .ifPresent(details::useVersion));
        return configuration;
    }

    private static <T> void copy(Attribute<T> key, AttributeContainer from, AttributeContainer to) {
        to.attribute(key, Objects.requireNonNull(from.getAttribute(key)));
    }

    private static Map<String, String> rule(String exclusion) {
        Library excluded = Library.of(exclusion);
        Map<String, String> rule = new HashMap<>(
                Map.of(ExcludeRule.GROUP_KEY, excluded.group(), ExcludeRule.MODULE_KEY, excluded.artifact()));
        rule.values().removeIf("*"::equals);
        return rule;
    }
}
