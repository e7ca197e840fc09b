package dev.pluginloader.actuator.health;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Map;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.ThrowingBiFunction;

/**
 * Makes a health indicator of Boot 3. Its types lived in an artifact that Boot 4 still has, without them, so one module
 * cannot compile against both and reaches the older ones by name.
 */
final class Boot3HealthIndicatorFactory implements FactoryBean<Object> {

    static final String INDICATOR = "org.springframework.boot.actuate.health.HealthIndicator";

    private final Class<?> indicatorType = load(INDICATOR);
    private final Class<?> healthType = load("org.springframework.boot.actuate.health.Health");
    private final FeaturesHealth source;

    Boot3HealthIndicatorFactory(FeaturesHealth source) {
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
                        case "health" -> source.check(ThrowingBiFunction.of(this::health));
                        case "equals" -> proxy == arguments[0];
                        default -> method.invoke(this, arguments);
                    };
                });
    }

    private Object health(String status, Map<String, ?> details) throws ReflectiveOperationException {
        Object builder = healthType.getMethod("status", String.class).invoke(null, status);
        builder.getClass().getMethod("withDetails", Map.class).invoke(builder, details);
        return builder.getClass().getMethod("build").invoke(builder);
    }

    private static Class<?> load(String name) {
        return ClassUtils.resolveClassName(name, Boot3HealthIndicatorFactory.class.getClassLoader());
    }
}
