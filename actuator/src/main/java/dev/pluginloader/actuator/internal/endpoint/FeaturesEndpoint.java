package dev.pluginloader.actuator.internal.endpoint;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.actuator.internal.Masking;
import dev.pluginloader.actuator.internal.StandaloneHealth;
import dev.pluginloader.actuator.internal.meters.Traffic;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.Sanitizer;
import org.springframework.boot.actuate.endpoint.Show;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.context.ApplicationContext;

/** Reports on all features, or in depth on one. */
@Endpoint(id = "features")
class FeaturesEndpoint {

    private final FeatureManager features;
    private final ApplicationContext host;
    private final Supplier<Traffic> traffic;
    private final Sanitizer sanitizer;
    private final Masking secrets;
    private final StandaloneHealth health;
    private final Show showValues;

    FeaturesEndpoint(
            FeatureManager features,
            ApplicationContext host,
            Supplier<Traffic> traffic,
            Sanitizer sanitizer,
            Masking secrets,
            StandaloneHealth health,
            Show showValues) {
        this.features = features;
        this.host = host;
        this.traffic = traffic;
        this.sanitizer = sanitizer;
        this.secrets = secrets;
        this.health = health;
        this.showValues = showValues;
    }

    @ReadOperation
    public FeaturesReport features() {
        return FeaturesReport.of(
                features.features(),
                traffic.get(),
                health.of(features.features(), StandaloneHealth.SHORT_WAIT),
                secrets);
    }

    @ReadOperation
    public @Nullable FeatureDetails feature(@Selector String name) {
        return details(name, showValues.isShown(true));
    }

    @Nullable
    FeatureDetails details(String name, boolean withValues) {
        return features.feature(name)
                .map(feature -> FeatureDetails.of(
                        feature,
                        traffic.get(),
                        health.of(List.of(feature), StandaloneHealth.SHORT_WAIT),
                        RouteEntry.allOf(feature, host),
                        PropertyEntry.allOf(feature, sanitizer, secrets, withValues),
                        secrets))
                .orElse(null);
    }
}
