package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.processor.internal.steps.checkout.FetchedSources;
import dev.pluginloader.processor.internal.steps.checkout.git.Revision;
import dev.pluginloader.processor.internal.steps.config.Entries;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.libraries.Libraries;
import dev.pluginloader.processor.internal.steps.libraries.ProcessorPath;
import dev.pluginloader.processor.internal.steps.libraries.Processors;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * All that an import has decided. A build tool needs it before it resolves the host's dependencies.
 *
 * @param features sorted by name
 * @param processorPaths those of the features with their own class loader, by name
 * @param refusals those met so far, which {@link ImportWriter} reports with its own
 */
public record ImportPlan(
        Entries entries,
        List<FetchedSources> checkouts,
        List<ImportedFeature> features,
        Libraries libraries,
        Processors processors,
        Map<String, ProcessorPath> processorPaths,

        List<Refusal> refusals) {

    /** For a build tool that has the last word on the libraries that are packaged. */
    public ImportPlan withLibraries(Libraries packaged) {
        return new ImportPlan(entries, checkouts, features, packaged, processors, processorPaths, refusals);
    }

    public ImportPlan withRefusals(List<Refusal> all) {
        return new ImportPlan(entries, checkouts, features, libraries, processors, processorPaths, all);
    }

    /** The revision of each feature, by its name. */
    public Map<String, Revision> revisions() {
        return features.stream()
                .collect(Collectors.toMap(
                        ImportedFeature::name, feature -> feature.checkout().revision()));
    }
}
