package dev.pluginloader.actuator.internal.endpoint;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.actuator.internal.StandaloneHealth;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.autoconfigure.env.EnvironmentEndpointProperties;
import org.springframework.boot.actuate.autoconfigure.info.ConditionalOnEnabledInfoContributor;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.actuate.env.EnvironmentEndpoint;
import org.springframework.boot.actuate.info.InfoContributor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MutablePropertySources;

/** The endpoints that the host's settings make available, and the features' part in Boot's {@code info} and {@code env}. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties({FeaturesEndpointProperties.class, EnvironmentEndpointProperties.class})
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

    @Bean
    @ConditionalOnEnabledInfoContributor("features")
    InfoContributor featuresInfoContributor(FeatureManager features) {
        Map<String, Map<String, String>> commits = new LinkedHashMap<>();
        for (Feature feature : features.features()) {
            feature.source()
                    .flatMap(Feature.Source::commit)
                    .ifPresent(commit -> commits.put(feature.name(), Map.of("commit", commit)));
        }
        return info -> info.withDetails(commits.isEmpty() ? Map.of() : Map.of("features", commits));
    }

    /** Boot's endpoint would list only the host's sources. Those of the merged features follow them here. */
    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnAvailableEndpoint
    EnvironmentEndpoint environmentEndpoint(
            ConfigurableEnvironment host,
            FeatureManager features,
            EnvironmentEndpointProperties properties,
            ObjectProvider<SanitizingFunction> functions) {
        return new EnvironmentEndpoint(
                new WithFeatures(host, features), functions.orderedStream().toList(), properties.getShowValues());
    }

    private static final class WithFeatures extends AbstractEnvironment {

        private final ConfigurableEnvironment host;
        private final FeatureManager features;

        WithFeatures(ConfigurableEnvironment host, FeatureManager features) {
            this.host = host;
            this.features = features;
            setActiveProfiles(host.getActiveProfiles());
            setDefaultProfiles(host.getDefaultProfiles());
        }

        @Override
        public MutablePropertySources getPropertySources() {
            MutablePropertySources all = new MutablePropertySources(host.getPropertySources());
            features.features().stream()
                    .filter(feature -> feature.status() == FeatureStatus.LOADED
                            && feature.standalone().isEmpty())
                    .flatMap(feature -> feature.propertySources().stream())
                    .filter(source -> !all.contains(source.getName()))
                    .forEach(all::addLast);
            return all;
        }
    }
}
