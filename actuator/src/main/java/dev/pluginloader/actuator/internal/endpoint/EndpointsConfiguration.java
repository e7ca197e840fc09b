package dev.pluginloader.actuator.internal.endpoint;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.actuator.internal.StandaloneHealth;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The endpoints that the host's settings make available. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(FeaturesEndpointProperties.class)
@Import({StandaloneHealth.class, FeaturesEndpoint.class, FeaturesEndpoint.OverHttp.class, FeatureControlEndpoint.class})
public class EndpointsConfiguration {

    private static final String OF_SPRING_CLOUD = "featuresEndpoint";

    /** Spring Cloud has an endpoint of the same id, and Boot would refuse to start with both. */
    @Bean
    @ConditionalOnAvailableEndpoint(FeaturesEndpoint.class)
    static BeanFactoryPostProcessor pluginloaderFeaturesEndpointClaim() {
        return beans -> {
            if (beans.containsBeanDefinition(OF_SPRING_CLOUD)
                    && String.valueOf(beans.getType(OF_SPRING_CLOUD, false)).contains("org.springframework.cloud.")) {
                ((BeanDefinitionRegistry) beans).removeBeanDefinition(OF_SPRING_CLOUD);
                LogFactory.getLog(FeatureManager.class)
                        .info("The endpoint 'features' is pluginloader's, in place of Spring Cloud's");
            }
        };
    }
}
