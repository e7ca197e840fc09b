package dev.pluginloader.internal.shared.spring;

import java.util.function.Consumer;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ConfigurableApplicationContext;

/** Acts on each bean of one of Spring's types, which goes by its simple name, before or after it is initialized. */
public record BeanHook(String type, boolean early, Consumer<Object> action) implements BeanPostProcessor {

    public static void before(ConfigurableApplicationContext context, String type, Consumer<Object> action) {
        context.getBeanFactory().addBeanPostProcessor(new BeanHook(type, true, action));
    }

    public static void after(ConfigurableApplicationContext context, String type, Consumer<Object> action) {
        context.getBeanFactory().addBeanPostProcessor(new BeanHook(type, false, action));
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String beanName) {
        return early ? apply(bean) : bean;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String beanName) {
        return early ? bean : apply(bean);
    }

    private Object apply(Object bean) {
        if (SpringInternals.isA(bean, type)) {
            action.accept(bean);
        }
        return bean;
    }
}
