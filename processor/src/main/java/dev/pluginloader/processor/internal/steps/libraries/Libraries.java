package dev.pluginloader.processor.internal.steps.libraries;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import java.util.List;
import java.util.Map;

/**
 * The libraries of a host with its features, each in one version.
 *
 * @param ofFeatures all that the features need, directly or not
 * @param ofHost all that the host needs for its own code and tests
 * @param orphaned the host's libraries that nothing would bring any more, because a feature raised the one that did
 * @param shares each feature's libraries, by its name
 */
public record Libraries(
        List<Library> ofFeatures, List<Library> ofHost, List<Library> orphaned, Map<String, FeatureLibraries> shares) {

    public static final Libraries NONE = new Libraries(List.of(), List.of(), List.of(), Map.of());

    public FeatureLibraries of(ImportedFeature feature) {
        return shares.getOrDefault(
                feature.name(), new FeatureLibraries(List.of(), List.of(), List.of(), List.of(), Map.of(), List.of()));
    }
}
