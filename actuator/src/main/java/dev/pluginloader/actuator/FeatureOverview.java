package dev.pluginloader.actuator;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.pluginloader.Feature;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.actuator.internal.Secrets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One feature as the list shows it. Of a feature that is not loaded, it has only the status and the reason. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record FeatureOverview(
        String name,
        FeatureStatus status,
        @Nullable String reason,
        @Nullable Source source,
        @Nullable List<String> packages,
        @Nullable List<String> dependsOn,
        @Nullable List<Export> exports,
        @Nullable Metrics metrics) {

    static FeatureOverview of(Feature feature, Traffic traffic, Secrets secrets) {
        return feature.status() == FeatureStatus.LOADED
                ? inFull(feature, traffic, secrets)
                : new FeatureOverview(
                        feature.name(),
                        feature.status(),
                        feature.reason().map(secrets::mask).orElse(null),
                        null,
                        null,
                        null,
                        null,
                        null);
    }

    /** Also says where a feature that is not loaded came from and what it depends on. */
    static FeatureOverview inFull(Feature feature, Traffic traffic, Secrets secrets) {
        return new FeatureOverview(
                feature.name(),
                feature.status(),
                feature.reason().map(secrets::mask).orElse(null),
                feature.source().map(Source::of).orElse(null),
                feature.packages(),
                feature.dependsOn(),
                feature.exports().stream().map(Export::of).toList(),
                feature.status() == FeatureStatus.LOADED ? Metrics.of(feature, traffic.of(feature)) : null);
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Source(
            String repository,
            @Nullable String ref,
            @Nullable String commit) {

        static Source of(Feature.Source source) {
            return new Source(
                    source.repository(),
                    source.ref().orElse(null),
                    source.commit().orElse(null));
        }
    }

    record Export(String name, String type) {

        static Export of(Feature.Bean bean) {
            return new Export(bean.hostName(), bean.type().getName());
        }
    }

    record Metrics(double startupMillis, int beans, long requests, long errors, double meanRequestMillis) {

        static Metrics of(Feature feature, Traffic.Requests requests) {
            return new Metrics(
                    Millis.of(FeatureMeters.startupOf(feature)),
                    feature.beans().size(),
                    requests.count(),
                    requests.errors(),
                    Millis.of(requests.mean()));
        }
    }
}
