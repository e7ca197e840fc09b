package dev.pluginloader.processor.internal.steps.libraries;

import dev.pluginloader.internal.contract.BuildRefusal;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.BuildTool;
import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.config.Refusals;
import dev.pluginloader.processor.internal.steps.feature.FeatureModule;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** In a set-up that adds no dependency, says what a feature declares and the host lacks. */
public record MissingLibraries(
        HostLibraries host, BuildTool tool, VersionCheck versions, Refusals refusals, BuildLog log) {

    /** Without these, a feature that still compiles would serve strangers. */
    private static final String SECURITY = "spring-(boot-starter-)?(security|oauth2).*";

    public void report(List<ImportedFeature> features) {
        for (ImportedFeature feature : features) {
            List<Library> requested = Requests.of(feature);
            versions.checkDeclared(feature, requested);
            Stream.concat(libraries(feature, requested).stream(), modules(feature))
                    .forEach(text -> log.warn(feature.entry().at(EntryKey.REPOSITORY, text)));
        }
    }

    private Optional<String> libraries(ImportedFeature feature, List<Library> requested) {
        List<Library> missing = requested.stream()
                .filter(library -> host.declared().stream()
                        .noneMatch(present -> present.key().equals(library.key())
                                && !present.scope().equals(Library.TEST)))
                .map(library -> host.managed().containsKey(library.key()) ? library.withVersion("") : library)
                .map(library -> library.withExclusions(library.exclusions().stream()
                        .filter(name -> !name.endsWith(":spring-boot-devtools")
                                && !feature.links().replaced().contains(name))
                        .toList()))
                .toList();
        List<Library> guards = missing.stream()
                .filter(library -> library.artifact().matches(SECURITY))
                .toList();
        if (!guards.isEmpty()) {
            refusals.add(
                    feature.entry(),
                    EntryKey.REPOSITORY,
                    BuildRefusal.MISSING_SECURITY_LIBRARY,
                    "it would run without these libraries, which the host does not declare:\n"
                            + tool.dependencies(guards),
                    "Add them to the host's " + tool.buildFile() + ", or " + tool.pluginAdvice() + ".");
        }
        return Optional.of("its build has these dependencies, which the host's does not. Add them to the host's "
                        + tool.buildFile()
                        + ", or " + tool.pluginAdvice() + ", which does that for you:\n" + tool.dependencies(missing))
                .filter(text -> !missing.isEmpty());
    }

    private Stream<String> modules(ImportedFeature feature) {
        FeatureModule part = feature.main();
        return part.build().needs().siblings().entrySet().stream()
                .filter(sibling -> !host.declares(sibling.getValue().name())
                        && feature.parts().stream().noneMatch(other -> part.means(sibling.getKey(), other)))
                .map(sibling -> "it needs a sibling module. List that as a feature too, with 'directory: "
                        + part.tree().pathOf(sibling.getKey()) + "', or " + tool.pluginAdvice()
                        + ", which brings it along.");
    }
}
