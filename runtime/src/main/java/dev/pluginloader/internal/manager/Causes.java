package dev.pluginloader.internal.manager;

import dev.pluginloader.internal.plan.FeatureException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;

/** Puts a failure into a few words. */
public final class Causes {

    private static final Pattern SECRET_KEY = Pattern.compile("(?i).*(password|secret|token|credential|key)[^.]*");
    private static final int SHORTEST_SECRET = 4;
    private static final String MASK = "******";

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
    static String summary(Throwable failure) {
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
    static String withoutSecrets(String text, ConfigurableEnvironment environment) {
        List<String> secrets = new ArrayList<>();
        for (PropertySource<?> source : environment.getPropertySources()) {
            if (source instanceof EnumerablePropertySource<?> properties) {
                Arrays.stream(properties.getPropertyNames())
                        .filter(SECRET_KEY.asMatchPredicate())
                        .forEach(key ->
                                secrets.add(resolved(Objects.toString(properties.getProperty(key), ""), environment)));
            }
        }
        secrets.removeIf(secret -> secret.length() < SHORTEST_SECRET);
        secrets.sort(Comparator.comparingInt(String::length).reversed());
        String masked = text;
        for (String secret : secrets) {
            masked = masked.replace(secret, MASK);
        }
        return masked.replaceAll("(?<=://)[^/\\s]*(?=@)|(?<=(?i:password|pwd|secret|token)=)[^\\s&;]+", MASK);
    }

    private static String resolved(String value, ConfigurableEnvironment environment) {
        try {
            return environment.resolvePlaceholders(value);
        } catch (IllegalArgumentException circular) {
            return value; // Nobody can have read it, so only its own text can have been quoted.
        }
    }
}
