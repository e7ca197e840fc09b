package dev.pluginloader.processor.internal.steps.libraries;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.feature.FeatureModule;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** One way from a feature's main module to one of its modules, with what the dependencies along that way exclude. */
record ModuleLink(FeatureModule part, Set<String> exclusions) {

    /** The nearest come first. */
    static List<ModuleLink> allOf(ImportedFeature feature) {
        List<ModuleLink> links = new ArrayList<>(List.of(new ModuleLink(feature.main(), Set.of())));
        for (int next = 0; next < links.size(); next++) {
            ModuleLink from = links.get(next);
            from.part.build().needs().siblings().forEach((folder, dependency) -> {
                Set<String> exclusions = new TreeSet<>(from.exclusions);
                exclusions.addAll(dependency.exclusions());
                feature.parts().stream()
                        .filter(part -> from.part.means(folder, part))
                        .map(part -> new ModuleLink(part, exclusions))
                        .filter(link -> !links.contains(link))
                        .forEach(links::add);
            });
            if (next == links.size() - 1) { // The modules of other features are no siblings.
                feature.parts().stream()
                        .filter(part ->
                                links.stream().noneMatch(link -> link.part.id().equals(part.id())))
                        .findFirst()
                        .ifPresent(part -> links.add(new ModuleLink(part, Set.of())));
            }
        }
        return links;
    }

    /**
     * Returns one of the module's dependencies as the main module gets it: under its dependency management, and with the
     * exclusions. One that is excluded itself stays for the compiler, since the module's sources may use it.
     */
    Optional<Library> pass(Library library, FeatureModule main) {
        ModuleBuild.Needs ofMain = main.build().needs();
        Library managed = part.equals(main) || ofMain.conflicts() == ModuleBuild.Conflicts.HIGHEST
                ? library
                : ofMain.managed().getOrDefault(library.key(), library);
        Library passed = library.withVersion(managed.version().isEmpty() ? library.version() : managed.version())
                .excluding(exclusions);
        if (exclusions.stream().noneMatch(library::matches)) {
            return Optional.of(passed);
        }
        return library.scope().equals(Library.RUNTIME)
                ? Optional.empty()
                : Optional.of(passed.withScope(Library.PROVIDED, true));
    }
}
