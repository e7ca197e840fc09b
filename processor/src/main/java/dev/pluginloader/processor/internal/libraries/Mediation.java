package dev.pluginloader.processor.internal.libraries;

import dev.pluginloader.processor.internal.feature.Feature;
import dev.pluginloader.processor.internal.host.HostLibraries;
import dev.pluginloader.processor.internal.host.Library;
import dev.pluginloader.processor.internal.host.Resolver;
import dev.pluginloader.processor.internal.report.BuildException;
import dev.pluginloader.processor.internal.report.BuildLog;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Settles on one version of each library: the host's declaration, else its dependency management, else the highest
 * that anybody gets alone, directly or not.
 */
public final class Mediation {

    private static final int MAX_PASSES = 10;

    private final HostLibraries host;
    private final Resolver resolver;
    private final BuildLog log;
    private final Map<String, Library> decided;
    private final Map<String, Library> highest = new TreeMap<>();
    private final Map<String, List<Library>> requests = new HashMap<>();
    private final Map<String, List<Library>> closures = new HashMap<>();

    public Mediation(HostLibraries host, Resolver resolver, BuildLog log) {
        this.host = host;
        this.resolver = resolver;
        this.log = log;
        this.decided = new HashMap<>(host.managed());
        host.declared()
                .forEach(library ->
                        decided.put(library.key(), library.withScope("", false).withExclusions(List.of())));
    }

    public Libraries settle(List<Feature> features) {
        features.forEach(feature -> requests.put(feature.name(), requestsOf(feature)));
        List<Feature> asking = features.stream()
                .filter(feature -> !requested(feature).isEmpty())
                .toList();
        if (asking.isEmpty()) {
            return Libraries.NONE;
        }
        List<Library> main = host.declared().stream()
                .filter(library -> !library.scope().equals(Library.TEST))
                .toList();
        List<Library> ofHost = resolver.closure(main, host.managed().values());
        for (Feature feature : asking) {
            Map<String, Library> managed = Requests.managedBy(feature);
            managed.putAll(decided);
            resolve(feature, managed, decided);
        }
        ofHost.stream().filter(library -> highest.containsKey(library.key())).forEach(this::raise);
        // A higher version may need other libraries than the one that was asked for.
        for (int pass = 0; pass < MAX_PASSES && asking.stream().anyMatch(this::isOutdated); pass++) {
            asking.stream()
                    .filter(this::isOutdated)
                    .toList()
                    .forEach(feature -> resolve(feature, settled(), settled()));
        }
        Set<String> hostKeys = keys(ofHost);
        Set<String> testKeys = main.equals(host.declared())
                ? hostKeys
                : keys(resolver.closure(host.declared(), host.managed().values()));
        Map<String, Libraries.Share> shares = new HashMap<>();
        asking.forEach(feature -> shares.put(feature.name(), share(feature, hostKeys, testKeys)));
        return new Libraries(added(asking, main), List.copyOf(highest.values()), shares);
    }

    private List<Library> requestsOf(Feature feature) {
        List<Library> requested = Requests.of(feature);
        if (requested.isEmpty() && feature.entry().standalone()) {
            log.info("Feature " + feature.name() + " names no library, so it gets the host's");
            return host.declared().stream()
                    .filter(library -> !library.scope().equals(Library.TEST)
                            && !library.group().equals("dev.pluginloader")
                            && !library.artifact().endsWith("-devtools"))
                    .toList();
        }
        for (Library library : requested) {
            if (library.scope().equals("system") && !host.declares(library.name())) {
                throw feature.entry()
                        .error(
                                "dependencies",
                                "it takes " + library + " from a system path, which is not adopted.\n"
                                        + "Declare that library in the host, or add it to exclude-dependencies.");
            }
            if (library.version().isEmpty() && host.versionOf(library).isEmpty()) {
                throw feature.entry()
                        .error(
                                "dependencies",
                                "nothing gives the version of " + library + ".\nAdd '" + library
                                        + ":<version>' to its dependencies, or the library to exclude-dependencies.");
            }
        }
        return withWholeExclusions(
                feature,
                requested.stream()
                        .filter(library -> !library.scope().equals("system"))
                        .toList());
    }

    /** Build tools know {@code *} only for a whole group or artifact, so a pattern is replaced by the names that it matches. */
    private List<Library> withWholeExclusions(Feature feature, List<Library> requested) {
        List<String> patterns = feature.entry().excludeDependencies().stream()
                .filter(pattern -> !pattern.matches("(\\*|[^*]+):(\\*|[^*]+)"))
                .toList();
        if (patterns.isEmpty()) {
            return requested;
        }
        List<Library> plain = requested.stream()
                .map(library -> library.withExclusions(library.exclusions().stream()
                        .filter(name -> !patterns.contains(name))
                        .toList()))
                .toList();
        List<String> names =
                asking(feature, () -> resolver.closure(withVersions(plain, decided), decided.values())).stream()
                        .filter(library -> patterns.stream().anyMatch(library::matches))
                        .map(Library::name)
                        .toList();
        return plain.stream().map(library -> library.excluding(names)).toList();
    }

    private List<Library> requested(Feature feature) {
        return requests.getOrDefault(feature.name(), List.of());
    }

    private void resolve(Feature feature, Map<String, Library> managed, Map<String, Library> versions) {
        List<Library> closure =
                asking(feature, () -> resolver.closure(withVersions(requested(feature), versions), managed.values()));
        closure.forEach(this::raise);
        closures.put(feature.name(), closure);
    }

    private void raise(Library library) {
        if (!decided.containsKey(library.key())) {
            highest.merge(
                    library.key(),
                    library.withScope("", false).withExclusions(List.of()),
                    BinaryOperator.maxBy(Comparator.comparing(Library::version, resolver.versionOrder())));
        }
    }

    private boolean isOutdated(Feature feature) {
        return closureOf(feature).stream()
                .anyMatch(library ->
                        !highest.getOrDefault(library.key(), library).version().equals(library.version()));
    }

    private List<Library> closureOf(Feature feature) {
        return closures.getOrDefault(feature.name(), List.of());
    }

    private Map<String, Library> settled() {
        Map<String, Library> settled = new HashMap<>(highest);
        settled.putAll(decided);
        return settled;
    }

    private Libraries.Share share(Feature feature, Set<String> hostKeys, Set<String> testKeys) {
        List<Library> beyondHost = closureOf(feature).stream()
                .filter(library -> !hostKeys.contains(library.key()))
                .toList();
        beyondHost.forEach(library -> asking(feature, () -> resolver.jar(library)));
        List<Library> got = withVersions(requested(feature), settled());
        MajorVersions.warnOfChanges(feature, requested(feature), got, host, log);
        List<Library> dependencies = got.stream()
                .filter(library -> host.declared().stream()
                        .noneMatch(declared -> declared.key().equals(library.key())
                                && !declared.scope().equals(Library.TEST)))
                .toList();
        if (!dependencies.isEmpty()) {
            log.info("Feature " + feature.name() + " adds " + beyondHost.size()
                    + (beyondHost.size() == 1 ? " jar, by " : " jars, by ")
                    + dependencies.stream()
                            .map(library -> library
                                    + (library.scope().equals(Library.COMPILE) ? "" : " (" + library.scope() + ")"))
                            .collect(Collectors.joining(", ")));
        }
        return new Libraries.Share(
                dependencies,
                closureOf(feature),
                beyondHost,
                beyondHost.stream()
                        .filter(library -> testKeys.contains(library.key()))
                        .toList());
    }

    private List<Library> added(List<Feature> features, List<Library> main) {
        Map<String, Library> settled = settled();
        Map<String, Library> added = new LinkedHashMap<>();
        features.forEach(feature -> withVersions(requested(feature), settled)
                .forEach(library -> added.merge(library.key(), library, Requests::union)));
        for (Library declared : host.declared()) {
            added.computeIfPresent(declared.key(), (key, wanted) -> {
                Library wider = Requests.union(declared, wanted).withExclusions(declared.exclusions());
                return wider.equals(declared) || declared.scope().equals("system") ? null : wider;
            });
        }
        // The host's exclusions and a sibling's must not cost a standalone feature a library. Only it will see that.
        List<Feature> standalone = features.stream()
                .filter(feature -> feature.entry().standalone())
                .toList();
        if (!standalone.isEmpty()) {
            Set<String> present = keys(resolver.closure(
                    Stream.concat(
                                    main.stream().filter(library -> !added.containsKey(library.key())),
                                    added.values().stream())
                            .toList(),
                    settled.values()));
            standalone.stream()
                    .flatMap(feature -> closureOf(feature).stream())
                    .filter(library -> !present.contains(library.key()))
                    .forEach(library -> added.putIfAbsent(
                            library.key(),
                            library.withScope(Library.COMPILE, false).withExclusions(List.of("*:*"))));
        }
        return List.copyOf(added.values());
    }

    private static List<Library> withVersions(List<Library> libraries, Map<String, Library> versions) {
        return libraries.stream()
                .map(library -> library.withVersion(
                        versions.getOrDefault(library.key(), library).version()))
                .toList();
    }

    private static Set<String> keys(List<Library> libraries) {
        return libraries.stream().map(Library::key).collect(Collectors.toSet());
    }

    private static <T> T asking(Feature feature, Supplier<T> resolution) {
        try {
            return resolution.get();
        } catch (BuildException ex) {
            List<String> repositories = feature.parts().stream()
                    .flatMap(part -> part.build().needs().repositories().stream())
                    .distinct()
                    .toList();
            throw new BuildException(
                    feature.entry()
                            .at(
                                    "dependencies",
                                    "one of its libraries cannot be had: " + ex.getMessage() + "\n"
                                            + (repositories.isEmpty()
                                                    ? "Add the repository that has it to the host's build"
                                                    : "Its build names repositories, which are not adopted: "
                                                            + String.join(", ", repositories)
                                                            + ". Add those that you trust to the host's build")
                                            + ", or the library to exclude-dependencies."),
                    ex);
        }
    }
}
