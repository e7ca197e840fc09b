package dev.pluginloader.internal.shared.spring;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeConverter;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.Scope;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringValueResolver;
import org.springframework.util.function.SingletonSupplier;

/** The members and helper classes of Spring's bean factory that are not public. */
public final class FactoryInternals {

    private static final String NULL_BEAN = "org.springframework.beans.factory.support.NullBean";
    private static final String LAST_WEB_SINGLETON = "contextAttributes";
    private static final Supplier<Method> CUSTOM_TYPE_CONVERTER = SingletonSupplier.of(
            () -> SpringInternals.methodOf(new DefaultListableBeanFactory(), "getCustomTypeConverter"));

    private FactoryInternals() {}

    /** Post-processors whose classes are not public. */
    public enum Processor {
        AWARENESS("support.ApplicationContextAwareProcessor"),
        LISTENER_DETECTOR("support.ApplicationListenerDetector"),
        CHECKER("support.PostProcessorRegistrationDelegate$BeanPostProcessorChecker"),
        IMPORT_AWARENESS("annotation.ConfigurationClassPostProcessor$ImportAwareBeanPostProcessor");

        private final String className;

        Processor(String name) {
            this.className = "org.springframework.context." + name;
        }

        public boolean is(BeanPostProcessor processor) {
            return processor.getClass().getName().equals(className);
        }
    }

    /** Refuses a Spring that lacks one of the classes that are recognised by their names. */
    public static void verifySupported(@Nullable ClassLoader spring) {
        Stream.concat(Stream.of(NULL_BEAN), Stream.of(Processor.values()).map(kind -> kind.className))
                .filter(className -> !ClassUtils.isPresent(className, spring))
                .forEach(className -> {
                    throw SpringInternals.unsupported("has no class " + className, null);
                });
    }

    /** Recognises the placeholder that Spring keeps for a bean method that returned null. */
    public static boolean isNullBean(Object bean) {
        return bean.getClass().getName().equals(NULL_BEAN);
    }

    /** Returns the arguments of {@code getBean}. A scope is not told them, but the lambda that it is given has them. */
    public static Object @Nullable [] creationArguments(ObjectFactory<?> creation) {
        for (Field field : creation.getClass().getDeclaredFields()) {
            if (field.getType() == Object[].class) {
                ReflectionUtils.makeAccessible(field);
                return (Object[]) ReflectionUtils.getField(field, creation);
            }
        }
        return null;
    }

    /** Returns the converter that has been set. The public getter makes a new one where none has. */
    public static @Nullable TypeConverter customTypeConverter(DefaultListableBeanFactory beans) {
        return (TypeConverter) ReflectionUtils.invokeMethod(CUSTOM_TYPE_CONVERTER.get(), beans);
    }

    /** Returns the live map. Spring can register a scope, but cannot remove one, nor any of the next four kinds. */
    public static Map<String, Scope> scopes(DefaultListableBeanFactory beans) {
        return new PrivateField<Map<String, Scope>>("scopes").require(beans);
    }

    public static List<StringValueResolver> embeddedValueResolvers(DefaultListableBeanFactory beans) {
        return new PrivateField<List<StringValueResolver>>("embeddedValueResolvers").require(beans);
    }

    public static Map<Class<?>, Object> resolvableDependencies(DefaultListableBeanFactory beans) {
        return new PrivateField<Map<Class<?>, Object>>("resolvableDependencies").require(beans);
    }

    public static Set<Class<?>> ignoredDependencyTypes(DefaultListableBeanFactory beans) {
        return new PrivateField<Set<Class<?>>>("ignoredDependencyTypes").require(beans);
    }

    public static Set<Class<?>> ignoredDependencyInterfaces(DefaultListableBeanFactory beans) {
        return new PrivateField<Set<Class<?>>>("ignoredDependencyInterfaces").require(beans);
    }

    /** Runs an action when Boot has registered the last singleton before the servlet container collects its filters. */
    public static void beforeServletComponents(DefaultListableBeanFactory beans, Runnable action) {
        beans.addSingletonCallback(LAST_WEB_SINGLETON, attributes -> action.run());
    }

    /** Refuses a Spring that has set up a servlet application without calling {@link #beforeServletComponents that action}. */
    public static void verifyServletHook(ConfigurableApplicationContext host) {
        if (SpringInternals.isA(host, "WebApplicationContext")
                && !host.getBeanFactory().containsSingleton(LAST_WEB_SINGLETON)) {
            throw SpringInternals.unsupported("registers no singleton " + LAST_WEB_SINGLETON, null);
        }
    }
}
