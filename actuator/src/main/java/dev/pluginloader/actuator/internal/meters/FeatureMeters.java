package dev.pluginloader.actuator.internal.meters;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import dev.pluginloader.FeatureStatus;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.TimeGauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** The gauges of each feature. They read the live feature, which can still fail after they are bound. */
record FeatureMeters(FeatureManager features) implements MeterBinder {

    static final String FEATURE_TAG = "feature";

    private static Duration startupOf(Feature feature) {
        return feature.startup().map(Feature.Startup::duration).orElse(Duration.ZERO);
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        features.features().forEach(feature -> bind(feature, registry));
    }

    private static void bind(Feature feature, MeterRegistry registry) {
        for (FeatureStatus status : FeatureStatus.values()) {
            Gauge.builder("pluginloader.feature.status", () -> feature.status() == status ? 1 : 0)
                    .description("1 for the status that the feature has, 0 for the others")
                    .tags(FEATURE_TAG, feature.name(), "status", status.name())
                    .register(registry);
        }
        TimeGauge.builder(
                        "pluginloader.feature.startup", () -> startupOf(feature).toNanos(), TimeUnit.NANOSECONDS)
                .description("The time that the feature took to start")
                .tag(FEATURE_TAG, feature.name())
                .register(registry);
        Gauge.builder("pluginloader.feature.beans", () -> feature.beans().size())
                .description("The beans of the feature, private ones too")
                .tag(FEATURE_TAG, feature.name())
                .register(registry);
        Gauge.builder("pluginloader.feature.exports", () -> feature.exports().size())
                .description("The beans of the feature that others can inject")
                .tag(FEATURE_TAG, feature.name())
                .register(registry);
    }
}
