package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.buildfile.Versions;
import dev.pluginloader.processor.internal.steps.checkout.FetchedSources;
import dev.pluginloader.processor.internal.steps.checkout.git.Revision;
import dev.pluginloader.processor.internal.steps.config.Entries;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.libraries.Libraries;
import dev.pluginloader.processor.internal.steps.libraries.ProcessorPath;
import dev.pluginloader.processor.internal.steps.libraries.Processors;
import dev.pluginloader.processor.internal.support.disk.Digest;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * All that an import has decided. A build tool needs it before it resolves the host's dependencies.
 *
 * @param features sorted by name
 * @param replaced the {@code group:artifact} of each library that a feature stands in for, and the host must not get
 * @param processorPaths those of the features with their own class loader, by name
 * @param refusals those met so far, which {@link ImportWriter} reports with its own
 */
public record ImportPlan(
        Entries entries,
        List<FetchedSources> checkouts,
        List<ImportedFeature> features,
        Libraries libraries,
        Set<String> replaced,
        Processors processors,
        Map<String, ProcessorPath> processorPaths,

        List<Refusal> refusals) {

    static ImportPlan withoutLibraries(
            Entries entries, List<FetchedSources> checkouts, List<ImportedFeature> features, List<Refusal> refusals) {
        return new ImportPlan(
                entries, checkouts, features, Libraries.NONE, Set.of(), Processors.NONE, Map.of(), refusals);
    }

    /** For a build tool that has the last word on the libraries that are packaged. */
    public ImportPlan withLibraries(Libraries packaged) {
        return new ImportPlan(entries, checkouts, features, packaged, replaced, processors, processorPaths, refusals);
    }

    public ImportPlan withRefusals(List<Refusal> all) {
        return new ImportPlan(entries, checkouts, features, libraries, replaced, processors, processorPaths, all);
    }

    /** The revision of each feature, by its name. */
    public Map<String, Revision> revisions() {
        return features.stream()
                .collect(Collectors.toMap(
                        ImportedFeature::name, feature -> feature.checkout().revision()));
    }

    /**
     * Differs whenever the import may, for a build cache that sees only the host's files. A folder, a snapshot or the result
     * of a feature's own build can change at any time.
     */
    public String fingerprint() {
        Digest digest = new Digest().addValue(revisions());
        for (ImportedFeature feature : features) {
            List<Library> own = libraries.of(feature).privateLibraries();
            boolean moves = !feature.entry().repository().isGit()
                    || feature.entry().runsBuild()
                    || own.stream().anyMatch(library -> Versions.canMove(library.version()))
                    || feature.parts().stream()
                            .anyMatch(
                                    part -> !part.build().needs().snapshotPoms().isEmpty());
            digest.addValue(feature.entry()).addValue(own).addValue(moves ? UUID.randomUUID() : "");
        }
        return digest.hex();
    }
}
