package dev.pluginloader.actuator.health;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.util.ClassUtils;

/**
 * Makes a health indicator of Boot 3. Its types lived in an artifact that Boot 4 still has, without them, so one module
 * cannot compile against both and reaches the older ones by name.
 */
final class Boot3HealthIndicatorFactory implements FactoryBean<Object> {

    static final String INDICATOR = "org.springframework.boot.actuate.health.HealthIndicator";

    private final Class<?> indicatorType = load(INDICATOR);
    private final Class<?> healthType = load("org.springframework.boot.actuate.health.Health");
    private final Supplier<FeaturesHealth> source;

    Boot3HealthIndicatorFactory(Supplier<FeaturesHealth> source) {
        this.source = source;
    }

    @Override
    public Class<?> getObjectType() {
        return indicatorType;
    }

    @Override
    public Object getObject() {
        return Proxy.newProxyInstance(
                indicatorType.getClassLoader(), new Class<?>[] {indicatorType}, (proxy, method, arguments) -> {
                    if (method.isDefault()) {
                        return InvocationHandler.invokeDefault(proxy, method, arguments);
                    }
                    return switch (method.getName()) {
                        case "health" -> health();
                        case "equals" -> proxy == arguments[0];
                        default -> method.invoke(this, arguments);
                    };
                });
    }

    private Object health() throws ReflectiveOperationException {
        FeaturesHealth health = source.get();
        Object builder = healthType.getMethod("status", String.class).invoke(null, health.status());
        builder.getClass().getMethod("withDetails", Map.class).invoke(builder, health.details());
        return builder.getClass().getMethod("build").invoke(builder);
    }

    private static Class<?> load(String name) {
        return ClassUtils.resolveClassName(name, Boot3HealthIndicatorFactory.class.getClassLoader());
    }
}
