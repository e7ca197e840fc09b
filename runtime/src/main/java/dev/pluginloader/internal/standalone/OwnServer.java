package dev.pluginloader.internal.standalone;

import dev.pluginloader.internal.plan.ExportRules;
import dev.pluginloader.internal.plan.FeatureException;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.config.BeanPostProcessor;

/** Fits a feature's web server into the process. The types have other packages in each Boot, so they go by name. */
record OwnServer(WebLayer web) implements BeanPostProcessor {

    static boolean isA(Object bean, String simpleName) {
        return ExportRules.anyTypeOf(
                bean.getClass(),
                type -> type.getSimpleName().equals(simpleName)
                        && type.getName().startsWith("org.springframework."));
    }

    /** Stopping a feature would otherwise end the event loops that all of the process share. */
    @Override
    public Object postProcessBeforeInitialization(Object bean, String beanName) {
        if (isA(bean, "ReactorResourceFactory")) {
            new BeanWrapperImpl(bean).setPropertyValue("useGlobalResources", false);
        }
        return bean;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String beanName) {
        if (web.port().isEmpty() && isA(bean, "WebServerFactory")) {
            if (!isA(bean, "TomcatServletWebServerFactory")) {
                throw new FeatureException(
                        "Only a servlet application on Tomcat can be served by the host's server, and it has a "
                                + bean.getClass().getSimpleName() + ".",
                        "Give the entry a port.");
            }
            new BeanWrapperImpl(bean).setPropertyValue("protocol", SocketlessProtocol.class.getName());
        }
        return bean;
    }
}
