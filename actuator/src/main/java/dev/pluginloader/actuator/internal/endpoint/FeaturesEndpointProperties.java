package dev.pluginloader.actuator.internal.endpoint;

import java.util.Set;
import org.springframework.boot.actuate.endpoint.Show;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Who sees the values of a feature's properties. The keys mean what they mean for Boot's {@code env} endpoint.
 *
 * @param showValues When to show the values of a feature's properties.
 * @param roles Roles that may see values when show-values is when-authorized. When empty, every authenticated user may.
 */
@ConfigurationProperties("management.endpoint.features")
record FeaturesEndpointProperties(
        @DefaultValue("never") Show showValues,
        @DefaultValue Set<String> roles) {}
