package dev.pluginloader.processor.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.buildfile.Versions;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.eclipse.aether.DefaultRepositoryCache;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositoryCache;
import org.eclipse.aether.RepositoryEvent;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.RepositoryListener;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;

/** The poms, jars and variables behind the resolver's answers, by which a later build knows that those still hold. */
final class ResolvedInputs {

    private static final Pattern VARIABLE = Pattern.compile("env\\.(\\w+)");

    /** Maven tells of no pom that it finds in the session's cache. */
    private final RepositoryCache cache = new DefaultRepositoryCache();

    private final Set<Artifact> poms = ConcurrentHashMap.newKeySet();

    private final ProjectRepositories repositories;
    private final Set<Path> releases = new HashSet<>();
    private final Map<Library, String> snapshots = new LinkedHashMap<>();
    private boolean lasting = true;

    /** A snapshot or a module of the reactor. A release stays as it is, but each build must resolve these again. */
    record SnapshotState(Library library, String fingerprint) {}

    ResolvedInputs(ProjectRepositories repositories) {
        this.repositories = repositories;
    }

    /** A library of the type {@code pom} stands for that file and for the dependencies in it. */
    void note(Library asked) {
        if (asked.version().endsWith("-SNAPSHOT")
                || repositories.moduleOf(asked).isPresent()) {
            snapshots.computeIfAbsent(asked, this::fingerprint);
        } else if (Versions.canMove(asked.version())) {
            lasting = false;
        } else {
            releases.add(repositories.localPathOf(asked));
        }
    }

    /** A repository may have the library next time. */
    void noteFailure() {
        lasting = false;
    }

    /** Returns a copy of the session that notes the poms that Maven reads, with their parents and BOMs, which no graph shows. Maven 3.8 hides its {@code ChainedRepositoryListener} from plugins. */
    DefaultRepositorySystemSession noteIn(RepositorySystemSession session) {
        RepositoryListener own = session.getRepositoryListener();
        Object both = Proxy.newProxyInstance(
                RepositoryListener.class.getClassLoader(),
                new Class<?>[] {RepositoryListener.class},
                (proxy, method, arguments) -> {
                    if (method.getName().equals("artifactResolved")) {
                        poms.add(((RepositoryEvent) arguments[0]).getArtifact());
                    }
                    return own == null ? null : method.invoke(own, arguments);
                });
        return new DefaultRepositorySystemSession(session).setCache(cache).setRepositoryListener((RepositoryListener)
                both);
    }

    /** Notes a graph that was collected in such a session. */
    void noteGraph(Collection<Library> requests) {
        requests.forEach(each -> note(Library.pom(each.name(), each.version())));
        List.copyOf(poms)
                .forEach(pom -> note(Library.pom(pom.getGroupId() + ":" + pom.getArtifactId(), pom.getBaseVersion())));
    }

    /** The files of the releases; nothing if an answer can change while those and the snapshots stay as they are. */
    Optional<Set<Path>> lastingFiles() {
        return lasting ? Optional.of(Set.copyOf(releases)) : Optional.empty();
    }

    List<SnapshotState> snapshots() {
        return snapshots.entrySet().stream()
                .map(state -> new SnapshotState(state.getKey(), state.getValue()))
                .toList();
    }

    boolean isUpToDate(List<SnapshotState> recorded) {
        return recorded.stream().allMatch(state -> state.fingerprint.equals(fingerprint(state.library)));
    }

    /** Resolving a snapshot looks for a newer one. Its dependencies may also come from a parent. */
    private String fingerprint(Library library) {
        try {
            Path file = repositories.resolve(library);
            Digest state = new Digest().add(file.toString()).add(OutputFiles.stampOfTarget(file));
            if (library.type().equals("pom")) {
                repositories
                        .dependenciesOf(library)
                        .forEach(each -> state.add(each.toString()).addValue(each.getExclusions()));
                state.addValue(repositories.moduleOf(library).map(ProjectRepositories::buildsProcessor));
            }
            return state.hex();
        } catch (RepositoryException | IOException ex) {
            return ex.getClass().getName(); // The step that needs the library says more.
        }
    }

    /** The environment variables that the poms name, in a placeholder or to switch a profile on. */
    Set<String> variables() throws IOException {
        Set<String> names = new TreeSet<>();
        for (Artifact pom : poms) {
            File file = pom.getFile();
            if (file != null) {
                VARIABLE.matcher(Files.readString(file.toPath(), ISO_8859_1))
                        .results()
                        .forEach(found -> names.add(found.group(1)));
            }
        }
        return names;
    }
}
