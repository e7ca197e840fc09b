package dev.pluginloader.processor.internal.steps.libraries;

import dev.pluginloader.internal.contract.BuildRefusal;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.BuildTool;
import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.buildfile.Versions;
import dev.pluginloader.processor.internal.steps.config.Refusals;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.feature.ModuleBuilds;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import dev.pluginloader.processor.internal.support.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Refuses to lower a version that a feature pins itself, and logs each version that is lowered.
 *
 * @param locked whether the host has a lock file, and so expects two builds to give the same result
 */
public record VersionCheck(
        HostLibraries host, ModuleBuilds builds, BuildTool tool, boolean locked, Refusals refusals, BuildLog log) {

    private static final String BOOT = "org.springframework.boot";

    /** Compares what a feature gets with what it has on its own. */
    void check(FeatureGraph graph, List<Library> closure) {
        Map<String, Library> got = Library.byKey(closure);
        Map<Library, Library> changed = new LinkedHashMap<>();
        closure.forEach(library -> graph.alone(library).ifPresent(own -> changed.put(own, library)));
        for (Library range : graph.requests()) {
            if (Versions.isRange(range.version()) && got.containsKey(range.key())) {
                changed.keySet()
                        .removeIf(own ->
                                own.key().equals(range.key()) && !Versions.isRange(own.version()) && !graph.pins(own));
                changed.put(range, Objects.requireNonNull(got.get(range.key())));
            }
        }
        report(graph.feature(), graph.declared(), changed);
        if (locked) {
            warnOfMovingVersions(graph, got.keySet());
        }
    }

    /** Compares the declarations alone, in a set-up that resolves nothing. */
    void checkDeclared(ImportedFeature feature, List<Library> declared) {
        Map<Library, Library> changed = new LinkedHashMap<>();
        declared.stream()
                .filter(own -> !own.version().isEmpty())
                .forEach(own -> host.versionOf(own).ifPresent(version -> changed.put(own, own.withVersion(version))));
        report(feature, declared, changed);
    }

    private void report(ImportedFeature feature, List<Library> declared, Map<Library, Library> changed) {
        changed.entrySet()
                .removeIf(change ->
                        !fallsShort(change.getValue().version(), change.getKey().version()));
        if (changed.isEmpty()) {
            return;
        }
        log.info("Feature " + feature.name() + " gets lower versions than alone: "
                + Names.abbreviate(describe(changed)));
        Map<String, Library> named = Library.byKey(declared);
        Map<String, Library> managed = Requests.managedBy(feature);
        Map<String, Library> byBoot = managedByBoot(feature, declared);
        // A version that only follows from the feature's Spring Boot is no pin of its own: the host's Boot has its own
        // set.
        changed.keySet()
                .removeIf(own -> own.group().equals(BOOT)
                        || hasVersion(byBoot, own)
                        || !(named.containsKey(own.key()) || hasVersion(managed, own)));
        if (!changed.isEmpty()) {
            List<Library> fixes = changed.entrySet().stream()
                    .map(change -> change.getValue()
                            .withVersion(change.getKey().version())
                            .withExclusions(List.of()))
                    .toList();
            refusals.add(
                    feature.entry(),
                    EntryKey.DEPENDENCIES,
                    BuildRefusal.LOWER_VERSION,
                    "it gets versions that are lower than it pins, or outside its range:\n  "
                            + String.join("\n  ", describe(changed)),
                    "To choose the feature's, declare them in the host's " + tool.buildFile() + ":\n"
                            + tool.dependencies(fixes) + "\nThey then hold for the host and its other features too.");
        }
    }

    private static boolean fallsShort(String got, String asked) {
        return Versions.isRange(asked) ? Versions.isOutside(got, asked) : Versions.isLower(got, asked);
    }

    private static boolean hasVersion(Map<String, Library> managed, Library own) {
        return managed.containsKey(own.key())
                && managed.get(own.key()).version().equals(own.version());
    }

    private Map<String, Library> managedByBoot(ImportedFeature feature, List<Library> declared) {
        return Stream.concat(
                        Stream.ofNullable(Requests.managedBy(feature).get(BOOT + ":spring-boot")), declared.stream())
                .filter(library ->
                        library.group().equals(BOOT) && !library.version().isEmpty())
                .findFirst()
                .map(boot ->
                        builds.managedBy(List.of(Library.of(BOOT + ":spring-boot-dependencies:" + boot.version()))))
                .orElse(Map.of());
    }

    private static List<String> describe(Map<Library, Library> changes) {
        return changes.entrySet().stream()
                .map(change -> change.getKey() + " -> " + change.getValue().version())
                .toList();
    }

    private void warnOfMovingVersions(FeatureGraph graph, Set<String> used) {
        List<String> moving = Stream.concat(
                        graph.requests().stream()
                                .filter(request -> used.contains(request.key())
                                        && Versions.canMove(request.version())
                                        && host.versionOf(request).isEmpty()),
                        graph.feature().parts().stream().flatMap(part -> part.build().needs().snapshotPoms().stream()))
                .map(Library::toString)
                .distinct()
                .toList();
        if (!moving.isEmpty()) {
            log.warn(graph.feature()
                    .entry()
                    .at(
                            EntryKey.DEPENDENCIES,
                            "the lock file holds its commit, but these ranges and snapshots can change between two builds: "
                                    + String.join(", ", moving)
                                    + ".\nDeclare or manage a fixed version of each library in the host."));
        }
    }
}
