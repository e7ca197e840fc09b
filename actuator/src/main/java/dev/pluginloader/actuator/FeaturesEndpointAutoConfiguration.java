package dev.pluginloader.actuator;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.actuator.internal.Masking;
import dev.pluginloader.actuator.internal.endpoint.EndpointsConfiguration;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.context.annotation.Import;

/** Adds the endpoints {@code features} and {@code featurecontrol} to a host that runs features, and the features to Boot's. */
@AutoConfiguration(
        afterName = {
            "dev.pluginloader.autoconfigure.PluginloaderAutoConfiguration",
            "org.springframework.cloud.autoconfigure.WritableEnvironmentEndpointAutoConfiguration"
        },
        beforeName = "org.springframework.boot.actuate.autoconfigure.env.EnvironmentEndpointAutoConfiguration")
@ConditionalOnBean(FeatureManager.class)
@Import({Masking.class, EndpointsConfiguration.class})
public final class FeaturesEndpointAutoConfiguration {

    FeaturesEndpointAutoConfiguration() {}
}
