package dev.pluginloader.actuator;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.actuator.internal.meters.MetersConfiguration;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Import;

/** Adds the {@code pluginloader.feature.*} meters, and the {@code feature} tag of server requests. */
@AutoConfiguration(afterName = "dev.pluginloader.autoconfigure.PluginloaderAutoConfiguration")
@ConditionalOnBean(FeatureManager.class)
@ConditionalOnClass(MeterRegistry.class)
@Import(MetersConfiguration.class)
public final class FeatureMetricsAutoConfiguration {

    FeatureMetricsAutoConfiguration() {}
}
