package dev.pluginloader.actuator.internal.meters;

import dev.pluginloader.FeatureManager;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.ObservationFilter;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.scheduling.support.ScheduledTaskObservationContext;

/** The gauges, and the means to tell whose a request is on the web stack that the host runs. */
@Configuration(proxyBeanMethods = false)
@Import({FeatureMeters.class, StandaloneRequests.class})
public class MetersConfiguration {

    @Bean
    ObservationFilter featureTaskTagFilter(FeatureManager features) {
        return context -> context instanceof ScheduledTaskObservationContext task
                ? context.addLowCardinalityKeyValue(RequestOwners.tag(features.featureOf(task.getTargetClass())))
                : context;
    }

    /** Spring creates such a factory while it post-processes the definitions. */
    @Bean
    static ListenerErrors featureListenerErrors(BeanFactory beans) {
        return new ListenerErrors(beans.getBean(FeatureManager.class), beans.getBeanProvider(MeterRegistry.class));
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @ConditionalOnClass(name = "org.springframework.web.servlet.DispatcherServlet")
    @Import({RequestOwners.class, MvcRequestTags.class})
    static class Mvc {}

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    @ConditionalOnClass(name = "org.springframework.web.reactive.DispatcherHandler")
    @Import({RequestOwners.class, WebFluxRequestTags.class})
    static class WebFlux {}
}
