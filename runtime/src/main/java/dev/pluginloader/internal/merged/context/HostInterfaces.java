package dev.pluginloader.internal.merged.context;

import dev.pluginloader.internal.merged.beanfactory.FeatureBeanFactory;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.properties.FeatureEnvironment;
import dev.pluginloader.internal.plan.PlannedFeature;
import java.lang.reflect.Modifier;
import org.springframework.cglib.proxy.Callback;
import org.springframework.cglib.proxy.CallbackFilter;
import org.springframework.cglib.proxy.Dispatcher;
import org.springframework.cglib.proxy.Enhancer;
import org.springframework.cglib.proxy.NoOp;
import org.springframework.util.ClassUtils;

/**
 * Gives a feature's context the interfaces that only the host's has, such as {@code WebServerApplicationContext}. Code casts
 * its context to them and conditions ask for them. They differ by web stack and Boot version, so the subclass is generated.
 */
final class HostInterfaces {

    /** Chooses the host as the target of the added methods. CGLIB caches the class by this instance. */
    private static final CallbackFilter ADDED_METHODS = method -> isLacking(method.getDeclaringClass()) ? 1 : 0;

    private HostInterfaces() {}

    static FeatureContext createContext(
            PlannedFeature feature, FeatureEnvironment properties, MergedHost host, FeatureBeanFactory beans) {
        ClassLoader loader = FeatureContext.class.getClassLoader();
        Class<?>[] lacking = ClassUtils.getAllInterfacesForClassAsSet(
                        host.context().getClass(), loader)
                .stream()
                .filter(type -> isLacking(type) && Modifier.isPublic(type.getModifiers()))
                .toArray(Class<?>[]::new);
        if (lacking.length == 0) {
            return new FeatureContext(feature, properties, host, beans);
        }
        Enhancer enhancer = new Enhancer();
        enhancer.setSuperclass(FeatureContext.class);
        enhancer.setInterfaces(lacking);
        enhancer.setClassLoader(loader);
        enhancer.setUseFactory(false);
        enhancer.setCallbackFilter(ADDED_METHODS);
        enhancer.setCallbacks(new Callback[] {NoOp.INSTANCE, (Dispatcher) host::context});
        return (FeatureContext) enhancer.create(
                new Class<?>[] {
                    PlannedFeature.class, FeatureEnvironment.class, MergedHost.class, FeatureBeanFactory.class
                },
                new Object[] {feature, properties, host, beans});
    }

    private static boolean isLacking(Class<?> type) {
        return !type.isAssignableFrom(FeatureContext.class);
    }
}
