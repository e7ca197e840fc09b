package dev.pluginloader.actuator.internal.endpoint;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.pluginloader.Feature;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.actuator.internal.Masking;
import dev.pluginloader.actuator.internal.meters.Traffic;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One feature as the list shows it. Of a feature that is not loaded, it has the status and the reason, and of a failed one the source. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record FeatureOverview(
        String name,
        FeatureStatus status,
        @Nullable String reason,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> warnings,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> accepted,
        @Nullable Boolean standalone,
        @Nullable String contextPath,
        @Nullable String hostname,
        @Nullable Integer port,
        @Nullable Boolean lazy,
        @Nullable Boolean running,
        @Nullable String health,
        @Nullable Source source,
        @Nullable List<String> packages,
        @Nullable List<String> dependsOn,
        @Nullable List<Export> exports,
        @Nullable Metrics metrics) {

    static FeatureOverview of(Feature feature, Traffic traffic, Map<String, String> health, Masking secrets) {
        return feature.status() == FeatureStatus.LOADED || feature.status() == FeatureStatus.STOPPED
                ? inFull(feature, traffic, health, secrets)
                : new FeatureOverview(
                        feature.name(),
                        feature.status(),
                        feature.reason().map(secrets::maskQuotes).orElse(null),
                        List.of(),
                        feature.accepted(),
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        feature.source()
                                .filter(source -> feature.status() == FeatureStatus.FAILED)
                                .map(Source::of)
                                .orElse(null),
                        null,
                        null,
                        null,
                        null);
    }

    /** Also says where a feature that is not loaded came from and what it depends on. */
    static FeatureOverview inFull(Feature feature, Traffic traffic, Map<String, String> health, Masking secrets) {
        Optional<Feature.Standalone> standalone = feature.standalone();
        return new FeatureOverview(
                feature.name(),
                feature.status(),
                feature.reason().map(secrets::maskQuotes).orElse(null),
                feature.warnings(),
                feature.accepted(),
                standalone.isPresent() ? true : null,
                standalone.flatMap(Feature.Standalone::contextPath).orElse(null),
                standalone.flatMap(Feature.Standalone::hostname).orElse(null),
                standalone
                        .filter(own -> own.port().isPresent())
                        .map(own -> own.port().getAsInt())
                        .orElse(null),
                standalone.map(Feature.Standalone::lazy).orElse(null),
                standalone.map(own -> own.context().isPresent()).orElse(null),
                health.get(feature.name()),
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
            return new Export(bean.hostName(), bean.exportedType().getName());
        }
    }

    record Metrics(double startupMillis, int beans, long requests, long errors, double meanRequestMillis) {

        static Metrics of(Feature feature, Traffic.Requests requests) {
            return new Metrics(
                    Millis.of(feature.startup().map(Feature.Startup::duration).orElse(Duration.ZERO)),
                    feature.beans().size(),
                    requests.count(),
                    requests.errors(),
                    Millis.of(requests.mean()));
        }
    }
}
