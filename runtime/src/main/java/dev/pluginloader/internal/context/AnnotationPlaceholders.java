package dev.pluginloader.internal.context;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.core.env.Environment;
import org.springframework.util.StringValueResolver;

/**
 * Gives a feature's properties to annotations such as {@code @Scheduled(cron = "${report.cron}")}. The host's
 * post-processors read those and would ask only the host's environment.
 */
public final class AnnotationPlaceholders implements StringValueResolver {

    private record Subject(Class<?> type, Environment environment) {}

    @SuppressWarnings("ThreadLocalUsage") // Two hosts share nothing.
    private final ThreadLocal<Subject> current = new ThreadLocal<>();

    private volatile UnaryOperator<String> otherwise = UnaryOperator.identity();

    /** Sets what becomes of a text with a placeholder that is not of a bean in hand. */
    public void otherwise(UnaryOperator<String> resolver) {
        otherwise = resolver;
    }

    <T> @Nullable T whileProcessing(Object bean, Environment environment, Supplier<@Nullable T> processing) {
        Subject outer = current.get();
        current.set(new Subject(AopProxyUtils.ultimateTargetClass(bean), environment));
        try {
            return processing.get();
        } finally {
            if (outer == null) {
                current.remove();
            } else {
                current.set(outer);
            }
        }
    }

    /** Only texts of the bean in hand count: a post-processor may create beans of the host on the way. */
    @Override
    public String resolveStringValue(String value) {
        if (!value.contains("${")) {
            return value;
        }
        Subject subject = current.get();
        boolean ofFeature = subject != null
                && AnnotationValues.of(subject.type())
                        .anyMatch(text -> text.value().equals(value));
        return subject != null && ofFeature ? subject.environment().resolvePlaceholders(value) : otherwise.apply(value);
    }
}
