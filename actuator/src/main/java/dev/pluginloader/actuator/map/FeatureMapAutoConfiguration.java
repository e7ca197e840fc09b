package dev.pluginloader.actuator.map;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.actuator.internal.Masking;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.autoconfigure.endpoint.expose.EndpointExposure;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Import;

/** Adds the {@code featuremap} endpoint to a web host that runs features. */
@AutoConfiguration(afterName = "dev.pluginloader.autoconfigure.PluginloaderAutoConfiguration")
@ConditionalOnBean(FeatureManager.class)
@ConditionalOnWebApplication
@ConditionalOnAvailableEndpoint(endpoint = FeatureMapEndpoint.class, exposure = EndpointExposure.WEB)
@Import({Masking.class, FeatureMapEndpoint.class})
public final class FeatureMapAutoConfiguration {

    FeatureMapAutoConfiguration() {}
}
