package dev.pluginloader.actuator;

import dev.pluginloader.FeatureManager;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** Adds the {@code pluginloader.feature.*} meters, and the {@code feature} tag of server requests. */
@AutoConfiguration(afterName = "dev.pluginloader.autoconfigure.PluginloaderAutoConfiguration")
@ConditionalOnBean(FeatureManager.class)
@ConditionalOnClass(MeterRegistry.class)
@Import(WebStacksConfiguration.class)
public final class FeatureMetricsAutoConfiguration {

    FeatureMetricsAutoConfiguration() {}

    @Bean
    FeatureMeters featureMeters(FeatureManager features) {
        return new FeatureMeters(features);
    }

    @Bean
    FeatureTagFilter featureTagFilter(ObjectProvider<WebStack> webStacks) {
        return new FeatureTagFilter(webStacks.stream().toList());
    }
}
