package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.host.Library;
import dev.pluginloader.processor.internal.host.Registry;
import dev.pluginloader.processor.internal.host.Resolver;
import dev.pluginloader.processor.internal.module.MavenModule;
import dev.pluginloader.processor.internal.report.BuildException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Exclusion;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.slf4j.LoggerFactory;

/** Resolves from the host's repositories and its reactor. */
final class MavenResolver implements Resolver, Registry {

    private final RepositorySystem system;
    private final MavenSession session;
    private final MavenProject project;
    private final List<Library> declared;
    private final Map<String, Library> managed;
    private final Map<List<Object>, List<Library>> closures = new HashMap<>();

    MavenResolver(RepositorySystem system, MavenSession session, MavenProject project) {
        this.system = system;
        this.session = session;
        this.project = project;
        this.declared =
                project.getDependencies().stream().map(MavenModule::library).toList();
        this.managed = MavenModule.managedIn(project.getModel());
    }

    static Dependency dependency(Library library) {
        Dependency dependency = new Dependency();
        dependency.setGroupId(library.group());
        dependency.setArtifactId(library.artifact());
        dependency.setVersion(library.version());
        dependency.setType(library.type());
        dependency.setClassifier(library.classifier().isEmpty() ? null : library.classifier());
        dependency.setScope(library.scope().isEmpty() ? null : library.scope());
        dependency.setOptional(library.optional() ? "true" : null);
        for (String name : library.exclusions()) {
            Exclusion exclusion = new Exclusion();
            exclusion.setGroupId(Library.of(name).group());
            exclusion.setArtifactId(Library.of(name).artifact());
            dependency.addExclusion(exclusion);
        }
        return dependency;
    }

    /** The host's dependencies before any feature's joined them. */
    List<Library> declared() {
        return declared;
    }

    /** The host's dependency management, likewise. */
    Map<String, Library> managed() {
        return managed;
    }

    @Override
    public Optional<Path> pom(String group, String artifact, String version) {
        try {
            return Optional.of(resolve(new DefaultArtifact(group, artifact, "pom", version)));
        } catch (ArtifactResolutionException ex) {
            LoggerFactory.getLogger(MavenResolver.class).debug("The import warns of this", ex);
            return Optional.empty();
        }
    }

    @Override
    public List<Library> closure(List<Library> libraries, Collection<Library> managed) {
        return closures.computeIfAbsent(List.of(libraries, Set.copyOf(managed)), key -> collect(libraries, managed));
    }

    private List<Library> collect(List<Library> libraries, Collection<Library> managed) {
        CollectRequest request = new CollectRequest(
                libraries.stream()
                        .filter(library -> !library.scope().equals("system"))
                        .map(this::toAether)
                        .toList(),
                managed.stream()
                        .filter(library -> !library.version().isEmpty())
                        .map(this::toAether)
                        .toList(),
                project.getRemoteProjectRepositories());
        request.setRootArtifact(RepositoryUtils.toArtifact(project.getArtifact()));
        try {
            Map<String, Library> found = new LinkedHashMap<>();
            addChildren(
                    system.collectDependencies(session.getRepositorySession(), request)
                            .getRoot(),
                    found);
            return List.copyOf(found.values());
        } catch (RepositoryException ex) {
            throw new BuildException(String.valueOf(ex.getMessage()), ex);
        }
    }

    private static void addChildren(DependencyNode node, Map<String, Library> found) {
        for (DependencyNode child : node.getChildren()) {
            Artifact artifact = child.getArtifact();
            Library library = new Library(
                    artifact.getGroupId(),
                    artifact.getArtifactId(),
                    artifact.getBaseVersion(),
                    artifact.getProperty("type", artifact.getExtension()),
                    artifact.getClassifier(),
                    child.getDependency().getScope(),
                    false,
                    List.of());
            if (!library.scope().equals("system") && found.putIfAbsent(library.key(), library) == null) {
                addChildren(child, found);
            }
        }
    }

    @Override
    public Optional<Path> jar(Library library) {
        try {
            return moduleOf(library).isPresent()
                    ? Optional.empty()
                    : Optional.of(resolve(toAether(library).getArtifact()));
        } catch (ArtifactResolutionException ex) {
            throw new BuildException(String.valueOf(ex.getMessage()), ex);
        }
    }

    /** A module of the reactor has no jar yet, so its sources are asked. */
    @Override
    public boolean holdsProcessor(Library library) {
        return moduleOf(library)
                .map(module -> module.getDependencies().stream()
                                .anyMatch(
                                        dependency -> dependency.getArtifactId().startsWith("auto-service"))
                        || module.getResources().stream()
                                .anyMatch(folder -> COMPILER_HOOKS.stream()
                                        .anyMatch(hook -> Files.exists(Path.of(folder.getDirectory(), hook)))))
                .orElseGet(() -> Resolver.super.holdsProcessor(library));
    }

    @Override
    public Comparator<String> versionOrder() {
        return Comparator.comparing(ComparableVersion::new);
    }

    private Optional<MavenProject> moduleOf(Library library) {
        return session.getProjects().stream()
                .filter(module -> library.toString()
                        .equals(module.getGroupId() + ":" + module.getArtifactId() + ":" + module.getVersion()))
                .findFirst();
    }

    private Path resolve(Artifact artifact) throws ArtifactResolutionException {
        return system.resolveArtifact(
                        session.getRepositorySession(),
                        new ArtifactRequest(artifact, project.getRemoteProjectRepositories(), "project"))
                .getArtifact()
                .getFile()
                .toPath();
    }

    private org.eclipse.aether.graph.Dependency toAether(Library library) {
        return RepositoryUtils.toDependency(
                dependency(library), session.getRepositorySession().getArtifactTypeRegistry());
    }
}
