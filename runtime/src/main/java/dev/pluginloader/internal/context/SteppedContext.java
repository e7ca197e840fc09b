package dev.pluginloader.internal.context;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.Lifecycle;
import org.springframework.context.MessageSource;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.core.ResolvableType;

/**
 * A child context whose {@code refresh()} only prepares it. Refreshing a child whole, whenever the host wants one of
 * its beans, makes cycles that a flat application does not have; so definitions and singletons come in later steps,
 * and events, messages and lifecycle are the host's.
 */
abstract class SteppedContext extends AnnotationConfigApplicationContext {

    private final ApplicationContext host;

    SteppedContext(DefaultListableBeanFactory beans, ApplicationContext host) {
        super(beans);
        this.host = host;
        setParent(host);
    }

    @Override
    protected void invokeBeanFactoryPostProcessors(ConfigurableListableBeanFactory beanFactory) {}

    @Override
    protected void registerBeanPostProcessors(ConfigurableListableBeanFactory beanFactory) {}

    @Override
    protected void initMessageSource() {}

    @Override
    protected void initApplicationEventMulticaster() {}

    @Override
    protected void registerListeners() {}

    @Override
    protected void finishBeanFactoryInitialization(ConfigurableListableBeanFactory beanFactory) {}

    @Override
    protected void finishRefresh() {}

    /** These caches are the whole JVM's. The host clears them, once. */
    @Override
    protected void resetCommonCaches() {}

    @Override
    protected void publishEvent(Object event, @Nullable ResolvableType typeHint) {
        if (!(event instanceof ContextClosedEvent closed && equals(closed.getApplicationContext()))) {
            host.publishEvent(event);
        }
    }

    @Override
    public void addApplicationListener(ApplicationListener<?> listener) {
        super.addApplicationListener(listener);
        ((ConfigurableApplicationContext) host).addApplicationListener(listener);
    }

    @Override
    public void removeApplicationListener(ApplicationListener<?> listener) {
        super.removeApplicationListener(listener);
        ((ConfigurableApplicationContext) host).removeApplicationListener(listener);
    }

    @Override
    protected void onClose() {
        List.copyOf(getApplicationListeners()).forEach(this::removeApplicationListener);
    }

    @Override
    public boolean isRunning() {
        return isActive() && ((Lifecycle) host).isRunning();
    }

    @Override
    public @Nullable String getMessage(
            String code, @Nullable Object @Nullable [] args, @Nullable String defaultMessage, @Nullable Locale locale) {
        return messages().getMessage(code, args, defaultMessage, locale);
    }

    @Override
    public String getMessage(String code, @Nullable Object @Nullable [] args, @Nullable Locale locale) {
        return messages().getMessage(code, args, locale);
    }

    @Override
    public String getMessage(MessageSourceResolvable resolvable, @Nullable Locale locale) {
        return messages().getMessage(resolvable, locale);
    }

    private MessageSource messages() {
        return containsLocalBean(MESSAGE_SOURCE_BEAN_NAME)
                ? getBean(MESSAGE_SOURCE_BEAN_NAME, MessageSource.class)
                : host;
    }
}
