package dev.pluginloader.autoconfigure;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.manager.FeatureLoader;
import dev.pluginloader.internal.plan.Plan;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.Ordered;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotationMetadata;

/**
 * Loads the features that the host lists, and provides the {@link FeatureManager}. It is the first auto-configuration,
 * so that the others see the features' beans as they see the host's.
 */
@AutoConfiguration
@AutoConfigureOrder(Ordered.HIGHEST_PRECEDENCE)
@ConditionalOnProperty(name = Plan.ENABLED, havingValue = "true")
@Import(PluginloaderAutoConfiguration.Registrar.class)
public final class PluginloaderAutoConfiguration {

    PluginloaderAutoConfiguration() {}

    /** A registrar is the only code that runs between the host's configuration and Boot's. */
    static final class Registrar implements ImportBeanDefinitionRegistrar {

        private final ConfigurableApplicationContext host;

        Registrar(ResourceLoader context) {
            this.host = (ConfigurableApplicationContext) context;
        }

        @Override
        public void registerBeanDefinitions(AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
            FeatureLoader.install(host);
        }
    }
}
