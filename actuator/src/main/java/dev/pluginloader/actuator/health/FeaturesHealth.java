package dev.pluginloader.actuator.health;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.actuator.internal.Masking;
import dev.pluginloader.actuator.internal.StandaloneHealth;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** The health of the features, free of either Boot version's types. */
record FeaturesHealth(
        FeatureManager features, FeaturesHealthProperties properties, Masking secrets, StandaloneHealth checks) {

    /** How long a check may take whose result decides the host's health. A slower one counts as a failure. */
    private static final Duration DECIDING_WAIT = Duration.ofSeconds(10);

    /** Makes a health of the status and the details. */
    <H> H check(BiFunction<String, Map<String, ?>, H> health) {
        Map<String, String> statuses = checks.of(
                features.features(), properties.downOnFailure() ? DECIDING_WAIT : StandaloneHealth.SHORT_WAIT);
        Map<String, Map<String, String>> details = new LinkedHashMap<>();
        boolean down = false;
        for (Feature feature : features.features()) {
            Map<String, String> detail = new LinkedHashMap<>();
            detail.put("status", feature.status().name());
            feature.reason().ifPresent(reason -> detail.put("reason", secrets.maskQuotes(reason)));
            Optional<String> own = Optional.ofNullable(statuses.get(feature.name()));
            own.ifPresent(status -> detail.put("health", status));
            details.put(feature.name(), detail);
            boolean failed = feature.status() == FeatureStatus.FAILED || own.equals(Optional.of(StandaloneHealth.DOWN));
            down |= (failed && feature.required())
                    || (properties.downOnFailure() && (failed || own.equals(Optional.of(StandaloneHealth.UNKNOWN))));
        }
        return health.apply(down ? "DOWN" : "UP", details);
    }
}
