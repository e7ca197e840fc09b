package dev.pluginloader.actuator.health;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.actuator.internal.Masking;
import dev.pluginloader.actuator.internal.StandaloneHealth;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** Adds the {@code features} health contributor, with the health types of Boot 4 or of Boot 3. */
@AutoConfiguration(afterName = "dev.pluginloader.autoconfigure.PluginloaderAutoConfiguration")
@ConditionalOnBean(FeatureManager.class)
// Boot's condition for this has another package in each version.
@ConditionalOnExpression("${management.health.features.enabled:${management.health.defaults.enabled:true}}")
@EnableConfigurationProperties(FeaturesHealthProperties.class)
@Import({Masking.class, StandaloneHealth.class, FeaturesHealth.class})
public final class FeaturesHealthAutoConfiguration {

    FeaturesHealthAutoConfiguration() {}

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(HealthIndicator.class)
    static class Boot4 {

        @Bean
        HealthIndicator featuresHealthIndicator(FeaturesHealth health) {
            return () -> health.check((status, details) ->
                    Health.status(status).withDetails(details).build());
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = Boot3HealthIndicatorFactory.INDICATOR)
    static class Boot3 {

        @Bean
        Boot3HealthIndicatorFactory featuresHealthIndicator(FeaturesHealth health) {
            return new Boot3HealthIndicatorFactory(health);
        }
    }
}
