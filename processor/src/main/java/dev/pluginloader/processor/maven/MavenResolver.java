package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Registry;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.steps.buildfile.Versions;
import dev.pluginloader.processor.internal.steps.buildfile.maven.MavenModule;
import dev.pluginloader.processor.internal.steps.libraries.Leaves;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.disk.Disk;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.nio.file.Files;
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
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Exclusion;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.repository.LocalRepositoryManager;
import org.eclipse.aether.resolution.ArtifactDescriptorRequest;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Resolves from the host's repositories and its reactor. */
final class MavenResolver implements Resolver, Registry {

    private final RepositorySystem system;
    private final MavenSession session;
    private final MavenProject project;
    private final List<Library> declared;
    private final Map<List<Object>, Graph> graphs = new HashMap<>();
    private final SnapshotLibraries snapshots = new SnapshotLibraries(this::currentState);
    private final ResolvedPoms poms = new ResolvedPoms();
    private final Set<Path> read = new HashSet<>();
    private boolean lasting = true;
    private @Nullable Map<String, Library> managed;

    MavenResolver(RepositorySystem system, MavenSession session, MavenProject project, List<Dependency> own) {
        this.system = system;
        this.session = session;
        this.project = project;
        this.declared = own.stream().map(MavenModule::library).toList();
    }

    /** The project's dependencies before any feature's joined them. */
    List<Library> declared() {
        return declared;
    }

    /** The project's dependency management. */
    Map<String, Library> managed() {
        if (managed == null) {
            managed = MavenModule.managedIn(project.getModel());
        }
        return managed;
    }

    /** Adds what the project declares and manages, and where libraries come from. */
    void addProjectTo(Digest digest) {
        project.getRemoteProjectRepositories().forEach(repository -> digest.add(repository.getUrl()));
        Map<String, String> properties =
                new TreeMap<>(session.getRepositorySession().getSystemProperties());
        properties.keySet().removeIf(name -> name.startsWith("env.") || name.equals("sun.java.command"));
        digest.add(session.getLocalRepository().getBasedir())
                .add(properties.toString()) // Poms have placeholders and profiles for these.
                .addValue(session.getUserProperties())
                .addValue(
                        session.getProjects().stream().map(MavenProject::getId).toList())
                .addValue(Library.encode(declared));
        if (project.getDependencyManagement() != null) {
            StringBuilder text = new StringBuilder(); // Boot manages too many for anything slower.
            for (Dependency each : project.getDependencyManagement().getDependencies()) {
                text.append('\n').append(each.getManagementKey()).append(' ').append(each.getVersion());
                text.append(' ').append(each.getScope()).append(' ').append(each.getOptional());
                for (Exclusion excluded : each.getExclusions()) {
                    text.append(' ').append(excluded.getGroupId()).append(':').append(excluded.getArtifactId());
                }
            }
            digest.add(text.toString());
        }
    }

    /** The poms and jars of releases behind all answers so far. */
    Set<Path> filesRead() {
        return Set.copyOf(read);
    }

    Set<String> variablesRead() throws IOException {
        return poms.variables();
    }

    SnapshotLibraries snapshots() {
        return snapshots;
    }

    /** Whether all answers stay the same while the project, what was read and the {@link #snapshots} do. */
    boolean answersAreLasting() {
        return lasting;
    }

    /** A library of the type {@code pom} stands for that file and for the dependencies in it. */
    private void note(Library asked) {
        if (asked.version().endsWith("-SNAPSHOT") || moduleOf(asked).isPresent()) {
            snapshots.note(asked);
        } else if (Versions.canMove(asked.version())) {
            lasting = false;
        } else {
            LocalRepositoryManager local = session.getRepositorySession().getLocalRepositoryManager();
            read.add(local.getRepository()
                    .getBasedir()
                    .toPath()
                    .resolve(local.getPathForLocalArtifact(toAether(asked).getArtifact())));
        }
    }

    private static Library pomOf(String name, String version) {
        return Library.ofKey(name + "@pom").withVersion(version);
    }

    /** Resolving a snapshot looks for a newer one. Its dependencies may also come from a parent. */
    private String currentState(Library library) {
        Artifact artifact = toAether(library).getArtifact();
        try {
            Path file = resolve(artifact);
            Digest state = new Digest().add(file.toString()).add(Disk.stampOfTarget(file));
            if (library.type().equals("pom")) {
                system.readArtifactDescriptor(
                                session.getRepositorySession(),
                                new ArtifactDescriptorRequest(
                                        artifact, project.getRemoteProjectRepositories(), "project"))
                        .getDependencies()
                        .forEach(each -> state.add(each.toString()).addValue(each.getExclusions()));
                state.addValue(moduleOf(library).map(MavenResolver::buildsProcessor));
            }
            return state.hex();
        } catch (RepositoryException | IOException ex) {
            return ex.getClass().getName(); // The step that needs the library says more.
        }
    }

    /** The dependencies that give the project these libraries, and take none of its own away. */
    List<Library> leavesFor(List<Library> wanted) {
        return Leaves.toAdd(wanted, new HostLibraries(declared, managed(), List.of(), Map.of()), this);
    }

    void add(List<Library> leaves) {
        if (!leaves.isEmpty()) {
            Map<String, Dependency> dependencies = new LinkedHashMap<>();
            project.getDependencies()
                    .forEach(own -> dependencies.put(MavenModule.library(own).key(), own));
            leaves.forEach(leaf -> dependencies.put(leaf.key(), MavenModule.dependency(leaf)));
            project.setDependencies(new ArrayList<>(dependencies.values()));
        }
    }

    @Override
    public Optional<Path> pom(String group, String artifact, String version) {
        try {
            Path file = resolve(new DefaultArtifact(group, artifact, "pom", version));
            note(pomOf(group + ":" + artifact, version));
            return Optional.of(file);
        } catch (ArtifactResolutionException ex) {
            lasting = false;
            LoggerFactory.getLogger(MavenResolver.class).debug("The import warns of this", ex);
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
                        .map(this::toAether)
                        .toList(),
                managed.stream()
                        .filter(library -> !library.version().isEmpty())
                        .map(this::toAether)
                        .toList(),
                project.getRemoteProjectRepositories());
        request.setRootArtifact(RepositoryUtils.toArtifact(project.getArtifact()));
        Set<Library> requests = new LinkedHashSet<>();
        RepositorySystemSession plain = session.getRepositorySession();
        RepositorySystemSession recording = poms.noteIn(plain)
                .setConfigProperty("aether.conflictResolver.verbose", false) // IntelliJ keeps the losers of conflicts.
                .setDependencyGraphTransformer((root, context) -> {
                    nodesBelow(root).forEach(node -> requests.add(request(node)));
                    return plain.getDependencyGraphTransformer().transformGraph(root, context);
                });
        try {
            List<Library> closure = nodesBelow(
                            system.collectDependencies(recording, request).getRoot())
                    .stream()
                    .map(MavenResolver::library)
                    .filter(library -> !library.scope().equals(Library.SYSTEM))
                    .toList();
            requests.forEach(each -> note(pomOf(each.name(), each.version())));
            poms.all().forEach(pom -> note(pomOf(pom.getGroupId() + ":" + pom.getArtifactId(), pom.getBaseVersion())));
            return new Graph(List.copyOf(Library.byKey(closure).values()), List.copyOf(requests));
        } catch (RepositoryException ex) {
            lasting = false;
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
        if (moduleOf(library).isPresent()) {
            return Optional.empty();
        }
        try {
            Path file = resolve(toAether(library).getArtifact());
            note(library);
            return Optional.of(file);
        } catch (ArtifactResolutionException ex) {
            lasting = false;
            throw new BuildException(String.valueOf(ex.getMessage()), ex);
        }
    }

    @Override
    public boolean holdsProcessor(Library library) {
        return moduleOf(library)
                .map(MavenResolver::buildsProcessor)
                .orElseGet(() -> Resolver.super.holdsProcessor(library));
    }

    /** A module of the reactor has no jar yet, so its sources are asked. */
    private static boolean buildsProcessor(MavenProject module) {
        return module.getDependencies().stream()
                        .anyMatch(dependency -> dependency.getArtifactId().startsWith("auto-service"))
                || module.getResources().stream()
                        .anyMatch(folder -> COMPILER_HOOKS.stream()
                                .anyMatch(hook -> Files.exists(Path.of(folder.getDirectory(), hook))));
    }

    private Optional<MavenProject> moduleOf(Library library) {
        return Stream.ofNullable(session.getProjects())
                .flatMap(List::stream)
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
                MavenModule.dependency(library), session.getRepositorySession().getArtifactTypeRegistry());
    }
}
