package dev.pluginloader.actuator;

import dev.pluginloader.FeatureManager;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Picks the web stack that the host runs, if any. */
@Configuration(proxyBeanMethods = false)
class WebStacksConfiguration {

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @ConditionalOnClass(name = "org.springframework.web.servlet.DispatcherServlet")
    static class Mvc {

        @Bean
        MvcStack featuresMvcStack(FeatureManager features, ApplicationContext host) {
            return new MvcStack(features, host);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    @ConditionalOnClass(name = "org.springframework.web.reactive.DispatcherHandler")
    static class WebFlux {

        @Bean
        WebFluxStack featuresWebFluxStack(FeatureManager features, ApplicationContext host) {
            return new WebFluxStack(features, host);
        }
    }
}
