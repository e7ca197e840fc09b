package dev.pluginloader.gradle.internal.isolated;

import dev.pluginloader.processor.internal.buildtool.HostBuild;
import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Registry;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.text.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Notes what the steps ask of a project and what it answers, or answers from such notes. */
final class RecordingHostBuild implements HostBuild, Registry, Resolver {

    private static final String FAILED = "failed:";
    private static final String FILE = "file:";

    private final @Nullable GradleHost project;
    private final Map<String, String> given;

    /** Most questions have the same managed versions, of which Boot alone has two thousand. */
    private final Map<Set<Library>, String> digests = new HashMap<>();

    private boolean lackedAPom;

    /** The features have changed, and only the project could answer. */
    static final class NeverAsked extends RuntimeException {}

    private RecordingHostBuild(@Nullable GradleHost project, Map<String, String> given) {
        this.project = project;
        this.given = new TreeMap<>(given);
    }

    static RecordingHostBuild recording(GradleHost project) {
        return new RecordingHostBuild(project, Map.of());
    }

    static RecordingHostBuild replaying(Map<String, String> given) {
        return new RecordingHostBuild(null, given);
    }

    Map<String, String> given() {
        return given;
    }

    /** The poms and jars among the answers. */
    List<Path> files() {
        return given.entrySet().stream()
                .filter(answer -> answer.getKey().startsWith(FILE))
                .flatMap(answer -> Stream.of(Json.read(answer.getValue(), Path[].class)))
                .toList();
    }

    /** A repository may have it by now. */
    boolean lackedAPom() {
        return lackedAPom;
    }

    @Override
    public Registry registry() {
        return this;
    }

    @Override
    public Optional<Resolver> resolver() {
        return Optional.of(this);
    }

    @Override
    public HostLibraries libraries(Set<String> replaced) {
        return answer("libraries", HostLibraries.class, GradleHost::libraries);
    }

    @Override
    public Optional<Path> pom(String group, String artifact, String version) {
        Optional<Path> pom = file(
                        String.join(":", "pom", group, artifact, version),
                        host -> host.resolver().pom(group, artifact, version))
                .filter(Files::isRegularFile);
        lackedAPom |= pom.isEmpty();
        return pom;
    }

    @Override
    public List<Library> closure(List<Library> libraries, Collection<Library> managed) {
        return libraries(
                "closure:" + digest(libraries, managed), host -> host.resolver().closure(libraries, managed));
    }

    @Override
    public List<Library> requests(List<Library> libraries, Collection<Library> managed) {
        return libraries(
                "requests:" + digest(libraries, managed),
                host -> host.resolver().requests(libraries, managed));
    }

    private String digest(List<Library> libraries, Collection<Library> managed) {
        String ofManaged = digests.computeIfAbsent(
                new HashSet<>(managed), all -> new Digest().addValue(all).hex());
        return new Digest().addValue(libraries).add(ofManaged).hex();
    }

    @Override
    public Optional<Path> jar(Library library) {
        return file(
                "jar:" + library + ":" + library.classifier(),
                host -> host.resolver().jar(library));
    }

    private List<Library> libraries(String question, Function<GradleHost, Collection<Library>> ask) {
        return List.of(answer(question, Library[].class, host -> ask.apply(host).toArray(Library[]::new)));
    }

    private Optional<Path> file(String question, Function<GradleHost, Optional<Path>> ask) {
        return Stream.of(answer(
                        FILE + question,
                        Path[].class,
                        host -> ask.apply(host).stream().toArray(Path[]::new)))
                .findFirst();
    }

    private <T> T answer(String question, Class<T> type, Function<GradleHost, T> ask) {
        String failure = given.get(FAILED + question);
        if (failure != null) {
            throw new BuildException(failure);
        }
        String answer = given.get(question);
        if (answer == null) {
            if (project == null) {
                throw new NeverAsked();
            }
            try {
                answer = Json.write(ask.apply(project));
            } catch (BuildException ex) { // The steps may go on without an answer, and so must a replay.
                given.put(FAILED + question, ex.getMessage());
                throw ex;
            }
            given.put(question, answer);
        }
        return Json.read(answer, type);
    }
}
