package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Registry;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.steps.buildfile.maven.MavenModule;
import dev.pluginloader.processor.internal.steps.libraries.NonTransitiveDependencies;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Dependency;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Resolves from the host's repositories and its reactor. */
final class MavenResolver implements Resolver, Registry {

    private final ProjectRepositories repositories;
    private final ResolvedInputs inputs;
    private final MavenProject project;
    private final List<Library> written;
    private List<Library> declared;
    private final Map<List<Object>, Graph> graphs = new HashMap<>();
    private @Nullable Map<String, Library> managed;

    MavenResolver(RepositorySystem system, MavenSession session, MavenProject project, List<Dependency> own) {
        this.repositories = new ProjectRepositories(system, session, project);
        this.inputs = new ResolvedInputs(repositories);
        this.project = project;
        this.written = own.stream().map(MavenModule::library).toList();
        this.declared = written;
    }

    ProjectRepositories repositories() {
        return repositories;
    }

    ResolvedInputs inputs() {
        return inputs;
    }

    /** The project's dependencies before any feature's joined them. */
    List<Library> declared() {
        return declared;
    }

    /** From now on, the project does without these libraries. Returns its dependencies as they are written. */
    List<Library> leaveOut(Set<String> replaced) {
        declared = Library.without(written, replaced);
        return written;
    }

    /** The project's dependency management. */
    Map<String, Library> managed() {
        if (managed == null) {
            managed = MavenModule.managedIn(project.getModel());
        }
        return managed;
    }

    /** The dependencies that give the project these libraries, and take none of its own away. */
    List<Library> leavesFor(List<Library> wanted) {
        return wanted.isEmpty()
                ? List.of()
                : NonTransitiveDependencies.toAdd(
                        wanted, new HostLibraries(declared, managed(), List.of(), Map.of()), this);
    }

    /** Changes the project's dependencies: it gains the leaves, and loses the libraries that features stand in for. */
    void change(List<Library> leaves, Set<String> replaced) {
        Map<String, Dependency> dependencies = new LinkedHashMap<>();
        for (Dependency own : project.getDependencies()) {
            for (Library kept : Library.without(List.of(MavenModule.library(own)), replaced)) {
                Dependency copy = own.clone();
                copy.setExclusions(MavenModule.dependency(kept).getExclusions());
                dependencies.put(kept.key(), copy);
            }
        }
        leaves.forEach(leaf -> dependencies.put(leaf.key(), MavenModule.dependency(leaf)));
        project.setDependencies(new ArrayList<>(dependencies.values()));
    }

    @Override
    public Optional<Path> pom(String group, String artifact, String version) {
        try {
            Library pom = Library.pom(group + ":" + artifact, version);
            Path file = repositories.resolve(pom);
            inputs.note(pom);
            return Optional.of(file);
        } catch (ArtifactResolutionException ex) {
            inputs.noteFailure();
            LoggerFactory.getLogger(MavenResolver.class).debug("The import reports this", ex);
            return Optional.empty();
        }
    }

    @Override
    public List<Library> closure(List<Library> libraries, Collection<Library> managed) {
        return graph(libraries, managed).closure();
    }

    @Override
    public List<Library> requests(List<Library> libraries, Collection<Library> managed) {
        return graph(libraries, managed).requests();
    }

    private record Graph(List<Library> closure, List<Library> requests) {}

    private Graph graph(List<Library> libraries, Collection<Library> managed) {
        return graphs.computeIfAbsent(List.of(libraries, new HashSet<>(managed)), key -> collect(libraries, managed));
    }

    private Graph collect(List<Library> libraries, Collection<Library> managed) {
        CollectRequest request = new CollectRequest(
                libraries.stream()
                        .filter(library -> !library.scope().equals(Library.SYSTEM))
                        .map(repositories::toAether)
                        .toList(),
                managed.stream()
                        .filter(library -> !library.version().isEmpty())
                        .map(repositories::toAether)
                        .toList(),
                project.getRemoteProjectRepositories());
        request.setRootArtifact(RepositoryUtils.toArtifact(project.getArtifact()));
        Set<Library> requests = new LinkedHashSet<>();
        RepositorySystemSession plain = repositories.session().getRepositorySession();
        RepositorySystemSession recording = inputs.noteIn(plain)
                .setConfigProperty("aether.conflictResolver.verbose", false) // IntelliJ keeps the losers of conflicts.
                .setDependencyGraphTransformer((root, context) -> {
                    nodesBelow(root).forEach(node -> requests.add(request(node)));
                    return plain.getDependencyGraphTransformer().transformGraph(root, context);
                });
        try {
            List<Library> closure =
                    nodesBelow(repositories
                                    .system()
                                    .collectDependencies(recording, request)
                                    .getRoot())
                            .stream()
                            .map(MavenResolver::library)
                            .filter(library -> !library.scope().equals(Library.SYSTEM))
                            .toList();
            inputs.noteGraph(requests);
            return new Graph(List.copyOf(Library.byKey(closure).values()), List.copyOf(requests));
        } catch (RepositoryException ex) {
            inputs.noteFailure();
            throw new BuildException(String.valueOf(ex.getMessage()), ex);
        }
    }

    /** In the order of the class path. Before conflicts are settled, nodes share lists of children, with cycles. */
    private static List<DependencyNode> nodesBelow(DependencyNode root) {
        List<DependencyNode> nodes = new ArrayList<>();
        addAll(root.getChildren(), Collections.newSetFromMap(new IdentityHashMap<>()), nodes);
        return nodes;
    }

    private static void addAll(List<DependencyNode> children, Set<Object> seen, List<DependencyNode> nodes) {
        if (seen.add(children)) {
            for (DependencyNode child : children) {
                nodes.add(child);
                addAll(child.getChildren(), seen, nodes);
            }
        }
    }

    private static Library request(DependencyNode node) {
        Library library = library(node).withScope(Library.COMPILE, false);
        return node.getVersionConstraint() == null
                ? library
                : library.withVersion(node.getVersionConstraint().toString().replace(" ", ""));
    }

    private static Library library(DependencyNode node) {
        Artifact artifact = node.getArtifact();
        return new Library(
                artifact.getGroupId(),
                artifact.getArtifactId(),
                artifact.getBaseVersion(),
                artifact.getProperty("type", artifact.getExtension()),
                artifact.getClassifier(),
                node.getDependency().getScope(),
                node.getDependency().isOptional(),
                List.of());
    }

    @Override
    public Optional<Path> jar(Library library) {
        if (repositories.moduleOf(library).isPresent()) {
            return Optional.empty();
        }
        try {
            Path file = repositories.resolve(library);
            inputs.note(library);
            return Optional.of(file);
        } catch (ArtifactResolutionException ex) {
            inputs.noteFailure();
            throw new BuildException(String.valueOf(ex.getMessage()), ex);
        }
    }

    @Override
    public boolean holdsProcessor(Library library) {
        return repositories
                .moduleOf(library)
                .map(ProjectRepositories::buildsProcessor)
                .orElseGet(() -> Resolver.super.holdsProcessor(library));
    }
}
