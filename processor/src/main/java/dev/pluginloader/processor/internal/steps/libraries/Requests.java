package dev.pluginloader.processor.internal.steps.libraries;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.buildfile.Versions;
import dev.pluginloader.processor.internal.steps.feature.FeatureModule;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The libraries that a feature asks for: those of its modules' builds and of its entry, less what the entry excludes. */
final class Requests {

    /** What serves the feature's own developers, and what goes on the processor path instead. */
    private static final List<String> LEFT_OUT = List.of(
            "org.springframework.boot:spring-boot-devtools",
            "org.springframework.boot:spring-boot-docker-compose",
            "org.springframework.boot:spring-boot-configuration-processor",
            "org.mapstruct:mapstruct-processor",
            "org.projectlombok:lombok-mapstruct-binding");

    private Requests() {}

    /** A version is empty where the feature's build does not settle it. */
    static List<Library> of(ImportedFeature feature) {
        List<String> excluded = feature.entry().excludeDependencies();
        Map<String, Library> managed = managedBy(feature);
        Map<String, Library> requests = new LinkedHashMap<>();
        ModuleBuild.Conflicts conflicts = feature.main().build().needs().conflicts();
        for (ModuleLink link : ModuleLink.allOf(feature)) {
            declaredBy(link.part())
                    .filter(library -> !LEFT_OUT.contains(library.name())
                            && excluded.stream().noneMatch(library::matches))
                    .flatMap(library -> link.pass(library, feature.main()).stream())
                    .forEach(library -> requests.merge(
                            library.key(),
                            library,
                            (first, second) -> union(first, second)
                                    .withVersion(
                                            conflicts == ModuleBuild.Conflicts.NEAREST
                                                    ? first.version()
                                                    : Versions.highest(first.version(), second.version()))));
        }
        for (FeatureModule part : feature.parts()) {
            part.entry().dependencies().stream()
                    .map(Library::of)
                    .forEach(library -> requests.merge(
                            library.key(),
                            library,
                            (declared, given) -> (declared.scope().equals(Library.SYSTEM) ? given : declared)
                                    .widenedBy(given)
                                    .withVersion(given.version().isEmpty() ? declared.version() : given.version())));
        }
        return Library.without(requests.values(), feature.links().replaced()).stream()
                .map(library -> library.version().isEmpty()
                        ? library.withVersion(
                                managed.getOrDefault(library.key(), library).version())
                        : library)
                .map(library -> library.version().contains("${") ? library.withVersion("") : library)
                .map(library -> library.excluding(Stream.concat(excluded.stream(), Stream.of(LEFT_OUT.get(0)))
                        .toList()))
                .toList();
    }

    private static Stream<Library> declaredBy(FeatureModule part) {
        return Stream.concat(
                        part.build().needs().libraries().stream(),
                        part.build().compiling().processors().stream()
                                .filter(processor -> processor.name().equals(KnownProcessor.LOMBOK.library()))
                                .map(lombok -> lombok.withScope(Library.PROVIDED, true)))
                .map(library ->
                        library.scope().isEmpty() ? library.withScope(Library.COMPILE, library.optional()) : library);
    }

    /** The same libraries, ready for the resolver: each has a version, and none comes from a system path. */
    static List<Library> resolvable(ImportedFeature feature, HostLibraries host, BuildLog log) {
        List<Library> requested = of(feature);
        if (requested.isEmpty() && feature.entry().standalone()) {
            log.info("Feature " + feature.name() + " names no library, so it gets the host's");
            return host.declared().stream()
                    .filter(library -> !library.scope().equals(Library.TEST)
                            && !library.group().equals("dev.pluginloader")
                            && !library.artifact().endsWith("-devtools"))
                    .toList();
        }
        for (Library library : requested) {
            if (library.scope().equals(Library.SYSTEM) && (feature.ownLoader() || !host.declares(library.name()))) {
                throw feature.entry()
                        .error(
                                EntryKey.DEPENDENCIES,
                                "it takes " + library + " from a system path, which is not adopted.\n"
                                        + "Add it to exclude-dependencies, or declare it in the host"
                                        + (feature.ownLoader() ? " and " + ImportedFeature.EXPORTS_ADVICE : "."));
            }
        }
        return requested.stream()
                .filter(library -> !library.scope().equals(Library.SYSTEM))
                .map(library -> library.version().isEmpty() ? withHostVersion(library, feature, host) : library)
                .toList();
    }

    private static Library withHostVersion(Library library, ImportedFeature feature, HostLibraries host) {
        return library.withVersion(host.versionOf(library)
                .orElseThrow(() -> feature.entry()
                        .error(
                                EntryKey.DEPENDENCIES,
                                "nothing gives the version of " + library + ".\nAdd '" + library
                                        + ":<version>' to its dependencies, or the library to exclude-dependencies.")));
    }

    static Map<String, Library> managedBy(ImportedFeature feature) {
        Map<String, Library> managed = new HashMap<>();
        feature.parts().forEach(part -> part.build().needs().managed().forEach(managed::putIfAbsent));
        return managed;
    }

    /** One dependency that serves both: the first's version, the wider scope, and only what both exclude. */
    private static Library union(Library first, Library second) {
        List<String> exclusions = Stream.concat(first.exclusions().stream(), second.exclusions().stream())
                .filter(exclusion -> excludes(first, exclusion) && excludes(second, exclusion))
                .toList();
        return first.widenedBy(second).withExclusions(exclusions);
    }

    private static boolean excludes(Library library, String name) {
        return library.exclusions().stream().anyMatch(Library.of(name)::matches);
    }
}
