package dev.pluginloader.actuator.internal.endpoint;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import dev.pluginloader.actuator.internal.Masking;
import dev.pluginloader.actuator.internal.StandaloneHealth;
import dev.pluginloader.actuator.internal.meters.Traffic;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.autoconfigure.endpoint.expose.EndpointExposure;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.SecurityContext;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.web.annotation.EndpointWebExtension;
import org.springframework.context.ApplicationContext;

/** Reports on all features, or in depth on one. */
@Endpoint(id = "features")
@ConditionalOnAvailableEndpoint(FeaturesEndpoint.class)
record FeaturesEndpoint(
        FeatureManager manager,
        ApplicationContext host,
        Masking secrets,
        StandaloneHealth health,
        FeaturesEndpointProperties properties) {

    @ReadOperation
    public Map<String, Object> features() {
        List<Feature> all = manager.features();
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("summary", FeatureReports.summaryOf(all));
        answer.put("features", all.stream().map(reportsOn(all)::inList).toList());
        return OperationResponseBody.of(answer);
    }

    @ReadOperation
    public @Nullable Map<String, Object> feature(@Selector String name) {
        return details(name, properties.showValues().isShown(true));
    }

    private @Nullable Map<String, Object> details(String name, boolean withValues) {
        return manager.feature(name)
                .map(feature -> reportsOn(List.of(feature))
                        .inDepth(
                                feature,
                                RouteEntry.allOf(feature, host),
                                PropertyEntry.allOf(feature, secrets, withValues)))
                .map(OperationResponseBody::of)
                .orElse(null);
    }

    private FeatureReports reportsOn(List<Feature> features) {
        return new FeatureReports(
                feature -> Traffic.of(feature, host), health.of(features, StandaloneHealth.SHORT_WAIT), secrets);
    }

    /** Over HTTP there is a caller, whose roles decide whether property values are shown. */
    @EndpointWebExtension(endpoint = FeaturesEndpoint.class)
    @ConditionalOnAvailableEndpoint(endpoint = FeaturesEndpoint.class, exposure = EndpointExposure.WEB)
    record OverHttp(FeaturesEndpoint endpoint, FeaturesEndpointProperties properties) {

        @ReadOperation
        public @Nullable Map<String, Object> feature(SecurityContext caller, @Selector String name) {
            return endpoint.details(name, properties.showValues().isShown(caller, properties.roles()));
        }
    }
}
