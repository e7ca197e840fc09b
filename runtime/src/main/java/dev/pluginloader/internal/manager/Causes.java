package dev.pluginloader.internal.manager;

import dev.pluginloader.internal.plan.FeatureException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;

/** Puts a failure into a few words. */
public final class Causes {

    private static final Pattern SECRET_KEY = Pattern.compile("(?i).*(password|secret|token|credential|key)[^.]*");
    private static final int SHORTEST_SECRET = 4;

    private Causes() {}

    /** Returns an exception and its causes, outermost first. */
    public static List<Throwable> of(Throwable failure) {
        List<Throwable> chain = new ArrayList<>();
        for (Throwable cause = failure; cause != null && !chain.contains(cause); cause = cause.getCause()) {
            chain.add(cause);
        }
        return chain;
    }

    public static <T> Optional<T> innermost(Throwable failure, Class<T> type) {
        return of(failure).stream().filter(type::isInstance).map(type::cast).reduce((outer, inner) -> inner);
    }

    /** Returns the bean, the property if one could not be bound, and the root cause. */
    public static String summary(Throwable failure) {
        Optional<FeatureException> explained = innermost(failure, FeatureException.class);
        if (explained.isPresent()) {
            return explained.get().description();
        }
        Throwable root = innermost(failure, Throwable.class).orElseThrow();
        return innermost(failure, BeanCreationException.class)
                        .map(BeanCreationException::getBeanName)
                        .map(bean -> "bean '" + bean + "': ")
                        .orElse("")
                + innermost(failure, BindException.class)
                        .map(binding -> "cannot bind " + binding.getName() + ": ")
                        .orElse("")
                + root;
    }

    /** Blanks what an exception may have quoted: credentials in a URL, and values whose keys suggest a secret. */
    public static String withoutSecrets(String text, Iterable<PropertySource<?>> sources) {
        String masked = text.replaceAll("(\\w+://)[^/\\s]*@", "$1******@");
        for (PropertySource<?> source : sources) {
            if (source instanceof EnumerablePropertySource<?> properties) {
                for (String key : properties.getPropertyNames()) {
                    String value =
                            SECRET_KEY.matcher(key).matches() ? Objects.toString(properties.getProperty(key), "") : "";
                    masked = value.length() >= SHORTEST_SECRET ? masked.replace(value, "******") : masked;
                }
            }
        }
        return masked;
    }
}
