package dev.pluginloader.internal.merged.failure;

import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.export.Export;
import dev.pluginloader.internal.merged.properties.AnnotationValues;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import dev.pluginloader.internal.shared.visibility.DiscoveredBeanTypes;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.context.Lifecycle;
import org.springframework.context.event.ApplicationListenerMethodAdapter;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** What a host that is all but running has registered for a feature's beans: routes, listeners, started lifecycles. */
record RunningRegistrations(MergedHost host, Collection<Export> beans) {

    private static final Log logger = LogFactory.getLog(RunningRegistrations.class);

    /** Advice and message mappings are remembered by bean name, in places that have no way to forget. */
    static boolean canRemove(Class<?> beanType) {
        return !DiscoveredBeanTypes.isAnnotated(beanType, "org.springframework.web.bind.annotation.ControllerAdvice")
                && !DiscoveredBeanTypes.isAnnotated(
                        beanType, "org.springframework.boot.actuate.endpoint.annotation.Endpoint")
                && AnnotationValues.of(beanType)
                        .noneMatch(text -> text.annotation().startsWith("org.springframework.messaging."));
    }

    void remove() {
        beans.forEach(bean -> bean.existing().ifPresent(RunningRegistrations::stop));
        removeListenerMethods();
        for (String name : host.beans().getSingletonNames()) {
            Object mapping = host.beans().getSingleton(name);
            if (mapping != null && SpringInternals.isA(mapping, "AbstractHandlerMethodMapping")) {
                removeRoutes(mapping);
            }
        }
    }

    private static void stop(Object bean) {
        try {
            if (bean instanceof Lifecycle lifecycle && lifecycle.isRunning()) {
                lifecycle.stop();
            }
        } catch (RuntimeException ex) {
            logger.warn("Failed to stop " + bean.getClass().getName(), ex);
        }
    }

    /** An adapter does not tell its bean, so it is recognised by its method. Spring 6 has the getter protected. */
    private void removeListenerMethods() {
        Set<Method> methods = beans.stream()
                .flatMap(bean -> DiscoveredBeanTypes.listenerMethods(bean.type()).stream())
                .collect(Collectors.toSet());
        ((AbstractApplicationContext) host.context())
                .getApplicationListeners().stream()
                        .filter(listener -> listener instanceof ApplicationListenerMethodAdapter adapter
                                && methods.contains(SpringInternals.get(adapter, "getTargetMethod")))
                        .toList()
                        .forEach(host.context()::removeApplicationListener);
    }

    /** MVC and WebFlux have these methods alike, in classes that share no type. */
    private void removeRoutes(Object mapping) {
        Set<String> names = beans.stream().map(Export::hostName).collect(Collectors.toSet());
        Method unregister = ClassUtils.getMethod(mapping.getClass(), "unregisterMapping", Object.class);
        Map<?, ?> routes = (Map<?, ?>) SpringInternals.get(mapping, "getHandlerMethods");
        routes.forEach((route, handler) -> {
            if (SpringInternals.get(handler, "getBean") instanceof String beanName && names.contains(beanName)) {
                ReflectionUtils.invokeMethod(unregister, mapping, route);
            }
        });
    }
}
