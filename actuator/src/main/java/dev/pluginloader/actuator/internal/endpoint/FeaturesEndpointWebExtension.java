package dev.pluginloader.actuator.internal.endpoint;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.SecurityContext;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.web.annotation.EndpointWebExtension;

/** Over HTTP there is a caller, whose roles decide whether property values are shown. */
@EndpointWebExtension(endpoint = FeaturesEndpoint.class)
class FeaturesEndpointWebExtension {

    private final FeaturesEndpoint endpoint;
    private final FeaturesEndpointProperties properties;

    FeaturesEndpointWebExtension(FeaturesEndpoint endpoint, FeaturesEndpointProperties properties) {
        this.endpoint = endpoint;
        this.properties = properties;
    }

    @ReadOperation
    public @Nullable FeatureDetails feature(SecurityContext caller, @Selector String name) {
        return endpoint.details(name, properties.showValues().isShown(caller, properties.roles()));
    }
}
