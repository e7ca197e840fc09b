package dev.pluginloader.internal.shared.spring;

import dev.pluginloader.internal.shared.errors.FeatureException;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringBootVersion;
import org.springframework.core.SpringVersion;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Reaches Spring's types and methods by name, and refuses a version of Spring that lacks one. */
public final class SpringInternals {

    private SpringInternals() {}

    /** Returns the refusal to run on a Spring that has changed something which it had not promised. */
    public static FeatureException unsupported(String change, @Nullable Throwable cause) {
        String description = "pluginloader does not support Spring Boot %s with Spring Framework %s: it %s."
                .formatted(SpringBootVersion.getVersion(), SpringVersion.getVersion(), change);
        String action = "Use a version of Spring Boot that pluginloader's README lists, or a newer pluginloader.";
        return new FeatureException(description, action, cause);
    }

    /** Calls a getter that never returns null. A bean wrapper would introspect the whole class, and keep the result. */
    public static Object get(Object target, String getter) {
        Method method = ReflectionUtils.findMethod(target.getClass(), getter);
        if (method == null) {
            throw unsupported(
                    "has no method " + getter + " in " + target.getClass().getName(), null);
        }
        ReflectionUtils.makeAccessible(method);
        return Objects.requireNonNull(ReflectionUtils.invokeMethod(method, target));
    }

    /** Calls the method of that name and number of parameters, which may be protected or of a class that is not public. */
    public static @Nullable Object call(Object target, String name, Object... arguments) {
        return ReflectionUtils.invokeMethod(methodOf(target, name, arguments), target, arguments);
    }

    static Method methodOf(Object target, String name, Object... arguments) {
        Method method = Stream.of(ReflectionUtils.getAllDeclaredMethods(target.getClass()))
                .filter(each -> each.getName().equals(name)
                        && each.getParameterCount() == arguments.length
                        && IntStream.range(0, arguments.length)
                                .allMatch(index -> ClassUtils.isAssignableValue(
                                        each.getParameterTypes()[index], arguments[index])))
                .findFirst()
                .orElseThrow(() -> unsupported(
                        "has no method " + name + " in " + target.getClass().getName(), null));
        ReflectionUtils.makeAccessible(method);
        return method;
    }

    /** Returns whether an object has a type of Spring's with that name. Boot 4 has moved many to other packages. */
    public static boolean isA(Object object, String simpleName) {
        return isA(object.getClass(), simpleName);
    }

    private static boolean isA(@Nullable Class<?> type, String simpleName) {
        return type != null
                && ((type.getName().startsWith("org.springframework.")
                                && type.getName().endsWith("." + simpleName))
                        || isA(type.getSuperclass(), simpleName)
                        || Stream.of(type.getInterfaces()).anyMatch(above -> isA(above, simpleName)));
    }
}
