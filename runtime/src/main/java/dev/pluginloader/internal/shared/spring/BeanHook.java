package dev.pluginloader.internal.shared.spring;

import java.util.function.Consumer;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ConfigurableApplicationContext;

/** Acts on each initialized bean of one of Spring's types, which goes by its simple name. */
public record BeanHook(String type, Consumer<Object> action) implements BeanPostProcessor {

    public static void add(ConfigurableApplicationContext context, String type, Consumer<Object> action) {
        context.getBeanFactory().addBeanPostProcessor(new BeanHook(type, action));
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String beanName) {
        if (SpringInternals.isA(bean, type)) {
            action.accept(bean);
        }
        return bean;
    }
}
