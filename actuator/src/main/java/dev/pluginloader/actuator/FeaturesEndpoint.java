package dev.pluginloader.actuator;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import dev.pluginloader.actuator.internal.Secrets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.Sanitizer;
import org.springframework.boot.actuate.endpoint.Show;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;

/** Reports on all features, or in depth on one. */
@Endpoint(id = "features")
class FeaturesEndpoint {

    private final FeatureManager features;
    private final Iterable<WebStack> webStacks;
    private final Supplier<Traffic> traffic;
    private final Sanitizer sanitizer;
    private final Secrets secrets;
    private final Show showValues;

    FeaturesEndpoint(
            FeatureManager features,
            Iterable<WebStack> webStacks,
            Supplier<Traffic> traffic,
            Sanitizer sanitizer,
            Secrets secrets,
            Show showValues) {
        this.features = features;
        this.webStacks = webStacks;
        this.traffic = traffic;
        this.sanitizer = sanitizer;
        this.secrets = secrets;
        this.showValues = showValues;
    }

    @ReadOperation
    public FeaturesReport features() {
        return FeaturesReport.of(features.features(), traffic.get(), secrets);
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
                        routesOf(feature),
                        PropertyEntry.allOf(feature, sanitizer, withValues),
                        secrets))
                .orElse(null);
    }

    private List<Route> routesOf(Feature feature) {
        List<Route> routes = new ArrayList<>();
        webStacks.forEach(stack -> routes.addAll(stack.routesOf(feature)));
        routes.sort(Comparator.comparing(Route::path)
                .thenComparing(route -> route.methods().toString()));
        return routes;
    }
}
