package dev.pluginloader.actuator.internal.meters;

import dev.pluginloader.FeatureManager;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.ObservationFilter;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.scheduling.support.ScheduledTaskObservationContext;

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
    ObservationFilter featureTaskTagFilter(FeatureManager features) {
        return context -> context instanceof ScheduledTaskObservationContext task
                ? context.addLowCardinalityKeyValue(FeatureTagFilter.tag(features.featureOf(task.getTargetClass())))
                : context;
    }

    /** Spring creates such a factory while it post-processes the definitions. */
    @Bean
    static ListenerErrors featureListenerErrors(BeanFactory beans) {
        return new ListenerErrors(beans.getBean(FeatureManager.class), beans.getBeanProvider(MeterRegistry.class));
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
