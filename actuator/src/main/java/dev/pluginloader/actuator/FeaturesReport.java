package dev.pluginloader.actuator;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.actuator.internal.Secrets;
import java.util.List;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;

/** The answer to {@code GET /actuator/features}. */
record FeaturesReport(Summary summary, List<FeatureOverview> features) implements OperationResponseBody {

    static FeaturesReport of(List<Feature> features, Traffic traffic, Secrets secrets) {
        Summary summary = new Summary(
                features.size(),
                count(features, FeatureStatus.LOADED),
                count(features, FeatureStatus.DISABLED),
                count(features, FeatureStatus.SKIPPED),
                count(features, FeatureStatus.FAILED));
        return new FeaturesReport(
                summary,
                features.stream()
                        .map(feature -> FeatureOverview.of(feature, traffic, secrets))
                        .toList());
    }

    private static long count(List<Feature> features, FeatureStatus status) {
        return features.stream().filter(feature -> feature.status() == status).count();
    }

    record Summary(long total, long loaded, long disabled, long skipped, long failed) {}
}
