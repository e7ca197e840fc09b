package dev.pluginloader.processor.internal.steps.feature;

import dev.pluginloader.internal.contract.BuildRefusal;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.config.Refusals;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import java.util.List;
import java.util.stream.Stream;

/** Refuses a feature whose own build would package something else than its import does. */
public final class UnappliedBuild {

    private UnappliedBuild() {}

    /** A host that does not add libraries declares them all itself, and may not be able to download a pom. */
    public static void check(ImportedFeature feature, boolean addsLibraries, Refusals refusals, BuildLog log) {
        ImportEntry entry = feature.entry();
        List<String> steps = Stream.concat(
                        generators(feature), builds(feature).flatMap(build -> build.unapplied().stream()))
                .distinct()
                .toList();
        if (!steps.isEmpty()) {
            refusals.add(
                    entry,
                    EntryKey.OWN_BUILD,
                    BuildRefusal.UNRUN_BUILD,
                    "these parts of its own build may change what is packaged, and an import does not run them:\n  "
                            + String.join("\n  ", steps),
                    ModuleBuild.OWN_BUILD_ADVICE
                            + (generators(feature).findAny().isEmpty()
                                    ? ""
                                    : " 'generate-sources: true' runs only its generators.")
                            + " If its sources will do without them, write 'own-build: false'.");
        }
        builds(feature)
                .forEach(build -> build.needs().unresolved().forEach(pom -> {
                    String description = "its parent or BOM " + pom
                            + " cannot be resolved, so the libraries and settings in it are unknown.";
                    String action = "Add the repository that has it to the host's build."
                            + (build.needs().repositories().isEmpty()
                                    ? ""
                                    : " Its own are not adopted: "
                                            + String.join(", ", build.needs().repositories()) + ".");
                    if (addsLibraries) {
                        refusals.add(entry, EntryKey.REPOSITORY, BuildRefusal.UNRESOLVED_POM, description, action);
                    } else {
                        log.warn(entry.at(EntryKey.REPOSITORY, description + "\n" + action));
                    }
                }));
    }

    private static Stream<String> generators(ImportedFeature feature) {
        boolean haveRun =
                feature.entry().generateSources() || feature.neededBy().stream().anyMatch(ImportEntry::generateSources);
        return haveRun
                ? Stream.empty()
                : builds(feature)
                        .flatMap(build -> build.compiling().generators().stream())
                        .distinct();
    }

    private static Stream<ModuleBuild> builds(ImportedFeature feature) {
        return feature.own().stream().map(FeatureModule::build);
    }
}
