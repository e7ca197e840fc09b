package dev.pluginloader.processor.internal.steps.libraries;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.SharedStack;
import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.steps.buildfile.Versions;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import dev.pluginloader.processor.internal.support.report.Problems;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Settles on one version of each library: the host's declaration, else its dependency management, else the highest
 * that the host or a feature has on its own. Each of them is resolved apart, so nobody's scopes or exclusions touch
 * another's libraries.
 *
 * <p>A feature with its own class loader takes part only with the {@link SharedStack}. Its other libraries keep their
 * versions, unless the host's dependency management has one.
 */
public final class Mediation {

    private final HostLibraries host;
    private final Resolver resolver;
    private final VersionCheck versionCheck;
    private final BuildLog log;
    private final Map<String, String> versions = new HashMap<>();
    private final Map<FeatureGraph, Map<String, String>> privateVersions = new HashMap<>();

    public Mediation(HostLibraries host, Resolver resolver, VersionCheck versionCheck, BuildLog log) {
        this.host = host;
        this.resolver = resolver;
        this.versionCheck = versionCheck;
        this.log = log;
    }

    public Libraries settle(List<ImportedFeature> features, Problems problems) throws IOException {
        List<FeatureGraph> graphs = new ArrayList<>();
        problems.passing(features, feature -> graphs.add(new FeatureGraph(feature, host, resolver, log)));
        graphs.removeIf(graph -> graph.declared().isEmpty());
        if (graphs.isEmpty()) {
            return Libraries.NONE;
        }
        Map<String, Library> hostAlone =
                Library.byKey(resolver.closure(host.declared(), host.managed().values()));
        host.managed().values().stream()
                .filter(library -> !library.version().isEmpty())
                .forEach(library -> versions.put(library.key(), library.version()));
        hostAlone.forEach((key, library) -> versions.put(key, library.version()));
        graphs.forEach(graph -> raise(graph, graph.alone()));

        // A higher version may need other libraries, or higher versions of them. Versions only rise, so this ends.
        Map<FeatureGraph, List<Library>> closures = new LinkedHashMap<>();
        List<Library> hostRaised;
        Map<String, String> before;
        do {
            before = Map.copyOf(versions);
            Map<String, String> chosen = before;
            graphs.retainAll(problems.passing(graphs, graph -> {
                raise(graph, neededByChangedLibraries(graph, versionsFor(graph, chosen)));
                List<Library> closure = graph.closure(versionsFor(graph, chosen));
                closures.put(graph, closure);
                raise(graph, closure);
            }));
            hostRaised = hostClosure(hostAlone.values());
            hostRaised.forEach(this::raise);
        } while (!before.equals(versions));

        LoggingBackEnd logging = new LoggingBackEnd(hostAlone.values(), log);
        Map<String, FeatureLibraries> shares = new LinkedHashMap<>();
        problems.passing(
                graphs,
                graph -> shares.put(
                        graph.feature().name(),
                        share(
                                graph,
                                logging.applyTo(graph.feature(), Objects.requireNonNull(closures.get(graph))),
                                hostAlone)));
        Set<String> stillBrought = Library.byKey(hostRaised).keySet();
        return new Libraries(
                widest(shares.values().stream().flatMap(share -> share.closure().stream())),
                widest(Stream.concat(hostAlone.values().stream(), hostRaised.stream())),
                widest(hostAlone.values().stream().filter(library -> !stillBrought.contains(library.key()))),
                shares);
    }

    private static List<Library> onHostClassPath(FeatureGraph graph, Collection<Library> libraries) {
        return libraries.stream()
                .filter(library -> !graph.feature().ownLoader() || SharedStack.contains(library.name()))
                .toList();
    }

    private Map<String, String> versionsFor(FeatureGraph graph, Map<String, String> ofHost) {
        if (!graph.feature().ownLoader()) {
            return ofHost;
        }
        Map<String, String> own = new HashMap<>(privateVersions.getOrDefault(graph, Map.of()));
        ofHost.forEach((key, version) -> {
            if (host.managed().containsKey(key)
                    || SharedStack.contains(Library.ofKey(key).name())) {
                own.put(key, version);
            }
        });
        return own;
    }

    /**
     * Resolves with only the changed versions imposed. A Hibernate that the host has raised needs the helper libraries of its
     * own release, and not the ones that the feature had alone.
     */
    private List<Library> neededByChangedLibraries(FeatureGraph graph, Map<String, String> chosen) {
        List<Library> unchanged = graph.alone().stream()
                .filter(library -> library.version().equals(chosen.get(library.key())))
                .toList();
        if (unchanged.size() == graph.alone().size()) {
            return List.of();
        }
        Map<String, String> imposed = new HashMap<>(chosen);
        unchanged.stream()
                .filter(library -> host.versionOf(library).isEmpty() && !graph.declares(library))
                .forEach(library -> imposed.remove(library.key()));
        return graph.closure(imposed);
    }

    private void raise(FeatureGraph graph, Collection<Library> libraries) {
        onHostClassPath(graph, libraries).forEach(this::raise);
        if (graph.feature().ownLoader()) {
            Map<String, String> own = privateVersions.computeIfAbsent(graph, first -> new HashMap<>());
            libraries.forEach(library -> own.merge(library.key(), library.version(), Versions::highest));
        }
    }

    private void raise(Library library) {
        String settled = versions.get(library.key());
        if (settled == null || Versions.isRange(settled)) {
            versions.put(library.key(), library.version());
        } else if (host.versionOf(library).isEmpty()) {
            versions.put(library.key(), Versions.highest(settled, library.version()));
        }
    }

    /** The host's libraries in the versions that are settled so far. */
    private List<Library> hostClosure(Collection<Library> alone) {
        if (settled(alone).equals(List.copyOf(alone))) {
            return List.copyOf(alone);
        }
        Map<String, Library> managed = new HashMap<>(host.managed());
        versions.forEach((key, version) ->
                managed.putIfAbsent(key, Library.ofKey(key).withScope("", false).withVersion(version)));
        return resolver.closure(host.declared(), managed.values());
    }

    private FeatureLibraries share(FeatureGraph graph, List<Library> resolved, Map<String, Library> hostAlone) {
        Map<String, String> chosen = versionsFor(graph, versions);
        List<Library> all = Library.withVersions(resolved, chosen);
        List<Library> closure = onHostClassPath(graph, all);
        List<Library> beyondHost = closure.stream()
                .filter(library -> !hostAlone.containsKey(library.key())
                        || hostAlone.get(library.key()).scope().equals(Library.TEST))
                .toList();
        List<Library> inHostTests = beyondHost.stream()
                .filter(library -> hostAlone.containsKey(library.key()))
                .toList();
        closure.stream()
                .filter(library -> !library.isMetBy(hostAlone.get(library.key())))
                .forEach(graph::fetch);
        versionCheck.check(graph, all);
        List<String> changes = all.stream()
                .flatMap(got -> graph
                        .alone(got)
                        .filter(own -> !own.version().equals(got.version()))
                        .map(own -> own + " -> " + got.version())
                        .stream())
                .toList();
        if (graph.feature().ownLoader()) {
            return new FeatureLibraries(
                    Library.withVersions(graph.declared(), chosen),
                    closure,
                    beyondHost,
                    inHostTests,
                    jarsOf(graph, all),
                    changes);
        }
        List<Library> dependencies = settled(graph.declared()).stream()
                .filter(library -> host.declared().stream()
                        .noneMatch(declared -> declared.key().equals(library.key())
                                && !declared.scope().equals(Library.TEST)))
                .toList();
        if (!dependencies.isEmpty()) {
            log.info("Feature " + graph.feature().name() + " adds " + beyondHost.size()
                    + (beyondHost.size() == 1 ? " jar, by " : " jars, by ")
                    + dependencies.stream()
                            .map(library -> library
                                    + (library.scope().equals(Library.COMPILE) ? "" : " (" + library.scope() + ")"))
                            .collect(Collectors.joining(", ")));
        }
        return new FeatureLibraries(dependencies, closure, beyondHost, inHostTests, Map.of(), changes);
    }

    private Map<Library, Path> jarsOf(FeatureGraph graph, List<Library> libraries) {
        Map<Library, Path> jars = new LinkedHashMap<>();
        for (Library library : libraries) {
            if (!library.type().equals("pom")) {
                Optional<Path> file = graph.fetch(library);
                file.filter(path -> path.toString().endsWith(".jar")).ifPresent(jar -> jars.put(library, jar));
                if (file.isEmpty() && !SharedStack.contains(library.name())) {
                    throw graph.feature()
                            .entry()
                            .error(
                                    EntryKey.STANDALONE,
                                    "its library " + library.name()
                                            + " is a module of the host's build, which has no jar yet for the feature's own class loader.\nBuild that module on its own, or "
                                            + ImportedFeature.EXPORTS_ADVICE);
                }
            }
        }
        return jars;
    }

    private List<Library> settled(Collection<Library> libraries) {
        return Library.withVersions(libraries, versions);
    }

    /** Each library once, on every class path on which anybody has it. */
    private List<Library> widest(Stream<Library> libraries) {
        Map<String, Library> widest = new LinkedHashMap<>();
        libraries.forEach(library -> widest.merge(library.key(), library, Library::widenedBy));
        return settled(widest.values());
    }
}
