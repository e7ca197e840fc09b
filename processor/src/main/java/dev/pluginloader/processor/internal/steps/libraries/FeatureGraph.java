package dev.pluginloader.processor.internal.steps.libraries;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.buildfile.Versions;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The dependency graph of one feature, resolved apart from the host's and its siblings'. */
final class FeatureGraph {

    private final ImportedFeature feature;
    private final HostLibraries host;
    private final Resolver resolver;
    private final Map<String, Library> managed;
    private final List<Library> declared;
    private final Map<String, Library> alone = new LinkedHashMap<>();
    private final List<Library> requests = new ArrayList<>();

    FeatureGraph(ImportedFeature feature, HostLibraries host, Resolver resolver, BuildLog log) {
        this.feature = feature;
        this.host = host;
        this.resolver = resolver;
        this.managed = Requests.managedBy(feature);
        this.declared = withWholeExclusions(Requests.resolvable(feature, host, log));
        try {
            resolveAlone();
        } catch (BuildException ex) {
            // The host may decide on another version, which can be resolved. If not, the next resolution fails.
            log.debug("Feature " + feature.name() + " cannot be resolved in its own versions: " + ex.getMessage());
            requests.addAll(declared);
            declared.stream()
                    .filter(library -> !Versions.canMove(library.version()))
                    .forEach(library -> alone.put(library.key(), library));
        }
    }

    ImportedFeature feature() {
        return feature;
    }

    /** The libraries that its build and its entry name. */
    List<Library> declared() {
        return declared;
    }

    boolean declares(Library library) {
        return declared.stream().anyMatch(own -> own.key().equals(library.key()));
    }

    /** Whether its build names one version of a library, in a dependency or in its dependency management. */
    boolean pins(Library library) {
        return Stream.concat(declared.stream(), Stream.ofNullable(managed.get(library.key())))
                .anyMatch(own -> own.key().equals(library.key()) && !Versions.isRange(own.version()));
    }

    /** Every version and range that its graph asks for. */
    List<Library> requests() {
        return requests;
    }

    /** A library in the version that the feature has without a host. */
    Optional<Library> alone(Library library) {
        return Optional.ofNullable(alone.get(library.key()))
                .or(() -> Optional.ofNullable(managed.get(library.key())))
                .filter(own -> !own.version().isEmpty() && !Versions.isRange(own.version()));
    }

    Collection<Library> alone() {
        return alone.values();
    }

    /** All that the feature needs if libraries have these versions, by key. */
    List<Library> closure(Map<String, String> versions) {
        Map<String, Library> management = new HashMap<>(managed);
        versions.forEach((key, version) -> management.put(
                key,
                Optional.ofNullable(managed.get(key))
                        .or(() -> Optional.ofNullable(host.managed().get(key)))
                        .orElseGet(() -> Library.ofKey(key).withScope("", false))
                        .withScope(managed.containsKey(key) ? managed.get(key).scope() : "", false)
                        .withVersion(version)));
        List<Library> roots = declared.stream().map(this::withHostExclusions).toList();
        try {
            return resolver.closure(Library.withVersions(roots, versions), management.values());
        } catch (BuildException ex) {
            throw unresolvable(ex, Library.withVersions(alone.values(), versions));
        }
    }

    /** Downloads a library now, so that an error can name the feature. */
    Optional<Path> fetch(Library library) {
        try {
            return resolver.jar(library);
        } catch (BuildException ex) {
            throw unresolvable(ex, List.of(library));
        }
    }

    private void resolveAlone() {
        ModuleBuild.Conflicts conflicts = feature.main().build().needs().conflicts();
        Collection<Library> imposed = conflicts == ModuleBuild.Conflicts.HIGHEST ? List.of() : managed.values();
        alone.putAll(Library.byKey(resolver.closure(declared, imposed)));
        requests.addAll(resolver.requests(declared, imposed));
        if (conflicts != ModuleBuild.Conflicts.NEAREST) {
            Stream.concat(requests.stream(), managed.values().stream())
                    .filter(request -> !Versions.canMove(request.version()))
                    .filter(request -> imposed.isEmpty() || !managed.containsKey(request.key()))
                    .forEach(request -> alone.computeIfPresent(
                            request.key(),
                            (key, own) -> own.withVersion(Versions.highest(own.version(), request.version()))));
        }
    }

    /** A host that has swapped Tomcat for Jetty in a starter does not get Tomcat back from a merged feature. */
    private Library withHostExclusions(Library library) {
        return host.declared().stream()
                .filter(own -> !feature.entry().standalone()
                        && own.key().equals(library.key())
                        && !own.scope().equals(Library.TEST))
                .findFirst()
                .map(own -> library.excluding(own.exclusions()))
                .orElse(library);
    }

    /** Build tools know {@code *} only for a whole group or artifact, so a pattern is replaced by the names that it matches. */
    private List<Library> withWholeExclusions(List<Library> libraries) {
        List<String> patterns = feature.entry().excludeDependencies().stream()
                .filter(pattern -> !pattern.matches("(\\*|[^*]+):(\\*|[^*]+)"))
                .toList();
        if (patterns.isEmpty()) {
            return libraries;
        }
        List<Library> plain = libraries.stream()
                .map(library -> library.withExclusions(library.exclusions().stream()
                        .filter(name -> !patterns.contains(name))
                        .toList()))
                .toList();
        try {
            List<Library> asInHost = plain.stream()
                    .map(library -> library.withVersion(host.versionOf(library).orElse(library.version())))
                    .toList();
            List<String> names = resolver.closure(asInHost, host.managed().values()).stream()
                    .filter(library -> patterns.stream().anyMatch(library::matches))
                    .map(Library::name)
                    .toList();
            return plain.stream().map(library -> library.excluding(names)).toList();
        } catch (BuildException ex) {
            throw unresolvable(ex, List.of());
        }
    }

    private BuildException unresolvable(BuildException cause, List<Library> suspects) {
        String advice = suspects.stream()
                .flatMap(got -> alone(got).stream()
                        .filter(own -> !own.version().equals(got.version())
                                && cause.getMessage().contains(got.name() + ":"))
                        .map(own -> "It asked for " + own + ", and gets " + got.version() + " because of "
                                + (host.versionOf(got).isPresent()
                                        ? "the host's dependencies or dependency management"
                                        : "another library or feature")
                                + ".\nTo use the feature's version, declare " + own + " in the host."))
                .findFirst()
                .orElseGet(this::repositoryAdvice);
        return new BuildException(
                feature.entry()
                        .at(
                                EntryKey.DEPENDENCIES,
                                "one of its libraries cannot be resolved: " + cause.getMessage() + "\n" + advice),
                cause);
    }

    private String repositoryAdvice() {
        List<String> repositories = feature.parts().stream()
                .flatMap(part -> part.build().needs().repositories().stream())
                .distinct()
                .toList();
        return (repositories.isEmpty()
                        ? "Add the repository that has it to the host's build"
                        : "Its build names repositories, which are not adopted: " + String.join(", ", repositories)
                                + ". Add those that you trust to the host's build")
                + ", or the library to exclude-dependencies.";
    }
}
