package dev.pluginloader.actuator.internal.meters;

import dev.pluginloader.FeatureManager;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

/** The gauges, and the means to tell whose a request is on the web stack that the host runs. */
@Configuration(proxyBeanMethods = false)
public class MetersConfiguration {

    @Bean
    FeatureMeters featureMeters(FeatureManager features) {
        return new FeatureMeters(features);
    }

    @Bean
    StandaloneRequests standaloneFeatureRequests(FeatureManager features, Environment environment) {
        return new StandaloneRequests(features, Traffic.timerName(environment));
    }

    @Bean
    @ConditionalOnWebApplication
    FeatureTagFilter featureTagFilter(
            FeatureManager features, ApplicationContext host, ObjectProvider<Match.Reader> readers) {
        return new FeatureTagFilter(features, host, readers.stream().toList());
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @ConditionalOnClass(name = "org.springframework.web.servlet.DispatcherServlet")
    static class Mvc {

        @Bean
        MvcMatches featuresMvcMatches() {
            return new MvcMatches();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    @ConditionalOnClass(name = "org.springframework.web.reactive.DispatcherHandler")
    static class WebFlux {

        @Bean
        Match.Reader featuresWebFluxMatches() {
            return context -> context
                                    instanceof
                                    org.springframework.http.server.reactive.observation.ServerRequestObservationContext
                                            server
                            && server.getCarrier() != null
                    ? new Match(
                            server.getCarrier().getMethod().name(),
                            server.getPathPattern(),
                            server.getAttributes()
                                    .get(
                                            org.springframework.web.reactive.HandlerMapping
                                                    .BEST_MATCHING_HANDLER_ATTRIBUTE),
                            server.getAttributes()
                                    .get(
                                            org.springframework.web.reactive.HandlerMapping
                                                    .PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE))
                    : null;
        }
    }
}
