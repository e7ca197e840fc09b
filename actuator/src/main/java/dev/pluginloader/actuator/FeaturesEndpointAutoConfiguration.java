package dev.pluginloader.actuator;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.actuator.internal.Secrets;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.autoconfigure.endpoint.expose.EndpointExposure;
import org.springframework.boot.actuate.endpoint.Sanitizer;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;

/** Adds the {@code features} endpoint to a host that runs features. */
@AutoConfiguration(afterName = "dev.pluginloader.autoconfigure.PluginloaderAutoConfiguration")
@ConditionalOnBean(FeatureManager.class)
@ConditionalOnAvailableEndpoint(FeaturesEndpoint.class)
@EnableConfigurationProperties(FeaturesEndpointProperties.class)
@Import({WebStacksConfiguration.class, Secrets.class})
public final class FeaturesEndpointAutoConfiguration {

    FeaturesEndpointAutoConfiguration() {}

    @Bean
    FeaturesEndpoint featuresEndpoint(
            FeatureManager features,
            FeaturesEndpointProperties properties,
            ObjectProvider<WebStack> webStacks,
            ObjectProvider<MeterRegistry> meters,
            ObjectProvider<SanitizingFunction> sanitizingFunctions,
            Secrets secrets,
            Environment environment) {
        return new FeaturesEndpoint(
                features,
                webStacks,
                () -> Traffic.read(meters.getIfUnique(), environment),
                new Sanitizer(sanitizingFunctions.orderedStream().toList()),
                secrets,
                properties.showValues());
    }

    @Bean
    @ConditionalOnAvailableEndpoint(endpoint = FeaturesEndpoint.class, exposure = EndpointExposure.WEB)
    FeaturesEndpointWebExtension featuresEndpointWebExtension(
            FeaturesEndpoint endpoint, FeaturesEndpointProperties properties) {
        return new FeaturesEndpointWebExtension(endpoint, properties);
    }
}
