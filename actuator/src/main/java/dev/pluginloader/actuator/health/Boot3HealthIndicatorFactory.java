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
record Boot3HealthIndicatorFactory(FeaturesHealth source) implements FactoryBean<Object> {

    static final String INDICATOR = "org.springframework.boot.actuate.health.HealthIndicator";

    @Override
    public Class<?> getObjectType() {
        return load(INDICATOR);
    }

    @Override
    public Object getObject() {
        return Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {load(INDICATOR)}, (proxy, method, arguments) -> {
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
        Object builder = load("org.springframework.boot.actuate.health.Health")
                .getMethod("status", String.class)
                .invoke(null, status);
        builder.getClass().getMethod("withDetails", Map.class).invoke(builder, details);
        return builder.getClass().getMethod("build").invoke(builder);
    }

    private static Class<?> load(String name) {
        return ClassUtils.resolveClassName(name, Boot3HealthIndicatorFactory.class.getClassLoader());
    }
}
