package dev.pluginloader.internal.standalone.adapters;

import dev.pluginloader.internal.shared.spring.SpringInternals;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ConfigurableApplicationContext;

/** Gives a feature event loops of its own. Its stop would otherwise end those that all of the process share. */
final class NettyEventLoops implements SharedStateAdapter, BeanPostProcessor {

    @Override
    public void contextPrepared(Run run, ConfigurableApplicationContext context) {
        context.getBeanFactory().addBeanPostProcessor(this);
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String beanName) {
        if (SpringInternals.isA(bean, "ReactorResourceFactory")) {
            new BeanWrapperImpl(bean).setPropertyValue("useGlobalResources", false);
        }
        return bean;
    }
}
