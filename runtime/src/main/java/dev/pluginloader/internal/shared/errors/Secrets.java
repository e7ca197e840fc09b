package dev.pluginloader.internal.shared.errors;

import dev.pluginloader.Feature;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.PropertySourcesPlaceholdersResolver;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.util.PlaceholderResolutionException;

/**
 * Masks the secrets that a message may quote. A value is judged by its key, which a message does not have, so this goes
 * through the properties of the host and the features, and looks for the values that should be hidden.
 */
public final class Secrets {

    private static final String MASK = "******";
    private static final Pattern SECRET_KEY = Pattern.compile("(?i).*((password|secret|token|key)[^.]*|credential.*)");
    private static final Pattern URL_CREDENTIALS = Pattern.compile("(?<=://)[^/\\s]*(?=@)");
    private static final Pattern ASSIGNMENT =
            Pattern.compile("(?i)((?:password|passwd|pwd|secret|token|key)=)(?:\"[^\"]*\"|'[^']*'|[^\\s&;]+)");

    /** Masking anything shorter would garble the message, and the gaps would give the value away. */
    private static final int SHORTEST = 4;

    private final List<String> longestFirst;

    /**
     * Collects the secrets.
     *
     * @param features the property sources that each feature has to itself
     * @param alsoSecret says of a source and a key that its value is one, beside those whose keys suggest that
     */
    public Secrets(
            ConfigurableEnvironment host,
            List<List<PropertySource<?>>> features,
            BiPredicate<PropertySource<?>, String> alsoSecret) {
        this(collect(host, features, alsoSecret).stream());
    }

    private static Set<String> collect(
            ConfigurableEnvironment host,
            List<List<PropertySource<?>>> features,
            BiPredicate<PropertySource<?>, String> alsoSecret) {
        List<PropertySource<?>> hosts = host.getPropertySources().stream().toList();
        List<String> ofHost = valuesIn(hosts, alsoSecret);
        Set<String> secrets = new HashSet<>();
        ofHost.forEach(value -> secrets.add(resolved(value, hosts, List.of())));
        // Some of a feature's sources rank above the host's and some below, so a placeholder is read both ways.
        features.forEach(own -> Stream.concat(ofHost.stream(), valuesIn(own, alsoSecret).stream())
                .forEach(value -> {
                    secrets.add(resolved(value, own, hosts));
                    secrets.add(resolved(value, hosts, own));
                }));
        return secrets;
    }

    private Secrets(Stream<String> secrets) {
        this.longestFirst = secrets.distinct()
                .filter(secret -> secret.length() >= SHORTEST)
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
    }

    /** Returns these secrets together with others. */
    public Secrets and(Secrets others) {
        return new Secrets(Stream.concat(longestFirst.stream(), others.longestFirst.stream()));
    }

    /** Returns the secrets that one feature can know. */
    public static Secrets of(Feature feature, ConfigurableEnvironment host) {
        return new Secrets(host, List.of(feature.propertySources()), (source, key) -> false);
    }

    /** Returns the text without the secrets in it. */
    public String mask(String text) {
        String masked = text;
        for (String secret : longestFirst) {
            masked = masked.replace(secret, MASK);
        }
        return maskByForm(masked);
    }

    /**
     * Puts a failure into a few words. Our own texts quote no value, and are not searched for any: a gap in a text that
     * everybody knows would spell the secret out.
     */
    public String summaryOf(Throwable failure) {
        String summary = FailureText.summary(failure);
        return isOwn(failure) ? maskByForm(summary) : mask(summary);
    }

    /** Returns whether a failure is one that we have worded from its root on. */
    public static boolean isOwn(Throwable failure) {
        return NestedExceptionUtils.getMostSpecificCause(failure) instanceof FeatureException;
    }

    private static String maskByForm(String text) {
        return ASSIGNMENT
                .matcher(URL_CREDENTIALS.matcher(text).replaceAll(MASK))
                .replaceAll("$1" + MASK);
    }

    private static List<String> valuesIn(
            List<PropertySource<?>> sources, BiPredicate<PropertySource<?>, String> alsoSecret) {
        List<String> values = new ArrayList<>();
        for (PropertySource<?> source : sources) {
            if (source instanceof EnumerablePropertySource<?> enumerable) {
                Stream.of(enumerable.getPropertyNames())
                        .filter(key -> SECRET_KEY.matcher(key).matches() || alsoSecret.test(source, key))
                        .forEach(key -> values.add(Objects.toString(source.getProperty(key), "")));
            }
        }
        return values;
    }

    private static String resolved(String value, List<PropertySource<?>> stronger, List<PropertySource<?>> weaker) {
        List<PropertySource<?>> sources =
                Stream.concat(stronger.stream(), weaker.stream()).toList();
        try {
            return String.valueOf(new PropertySourcesPlaceholdersResolver(sources).resolvePlaceholders(value));
        } catch (PlaceholderResolutionException circular) {
            return value; // No bean can have read it either, so a message can quote only the raw value.
        }
    }
}
