package dev.pluginloader.actuator.map;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.actuator.internal.Masking;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.autoconfigure.endpoint.expose.EndpointExposure;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;

/** Adds the {@code featuremap} endpoint to a web host that runs features. */
@AutoConfiguration(afterName = "dev.pluginloader.autoconfigure.PluginloaderAutoConfiguration")
@ConditionalOnBean(FeatureManager.class)
@ConditionalOnWebApplication
@ConditionalOnAvailableEndpoint(endpoint = FeatureMapEndpoint.class, exposure = EndpointExposure.WEB)
@Import(Masking.class)
public final class FeatureMapAutoConfiguration {

    FeatureMapAutoConfiguration() {}

    @Bean
    FeatureMapEndpoint featureMapEndpoint(FeatureManager features, Masking secrets, Environment environment) {
        return new FeatureMapEndpoint(
                features, secrets, environment.getProperty("spring.application.name", "this application"));
    }
}
