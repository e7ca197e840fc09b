package dev.pluginloader.actuator.internal;

import dev.pluginloader.FeatureManager;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.endpoint.SanitizableData;
import org.springframework.boot.actuate.endpoint.Sanitizer;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.context.properties.bind.PropertySourcesPlaceholdersResolver;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.util.PlaceholderResolutionException;
import org.springframework.util.function.SingletonSupplier;

/**
 * Masks the secrets that a message may quote. Boot's sanitizer judges a value by its key, which a message does not
 * have, so this asks it about every property of the host and the features, and looks for the values that it would hide.
 */
public final class Secrets {

    private static final String MASK = SanitizableData.SANITIZED_VALUE;
    private static final Pattern URL_CREDENTIALS = Pattern.compile("(?<=://)[^/\\s]*(?=@)");
    private static final Pattern ASSIGNMENT =
            Pattern.compile("(?i)((?:password|passwd|pwd|secret|token|key)=)(?:\"[^\"]*\"|'[^']*'|[^\\s&;]+)");

    /** Masking anything shorter would garble the message, and the gaps would give the value away. */
    private static final int SHORTEST = 4;

    private final Supplier<List<String>> longestFirst;

    Secrets(FeatureManager features, ConfigurableEnvironment host, ObjectProvider<SanitizingFunction> functions) {
        this.longestFirst = SingletonSupplier.of(() -> collect(features, host, functions));
    }

    /** Returns the text without the secrets in it. */
    public String mask(String text) {
        String masked = text;
        for (String secret : longestFirst.get()) {
            masked = masked.replace(secret, MASK);
        }
        masked = URL_CREDENTIALS.matcher(masked).replaceAll(MASK);
        return ASSIGNMENT.matcher(masked).replaceAll("$1" + MASK);
    }

    private static List<String> collect(
            FeatureManager features, ConfigurableEnvironment host, ObjectProvider<SanitizingFunction> functions) {
        List<SanitizingFunction> rules =
                new ArrayList<>(functions.orderedStream().toList());
        rules.add(SanitizingFunction.sanitizeValue().ifLikelyCredential());
        Sanitizer sanitizer = new Sanitizer(rules);
        List<PropertySource<?>> hosts = host.getPropertySources().stream().toList();
        Set<String> secrets = new HashSet<>();
        List<String> ofHost = hiddenBy(sanitizer, hosts);
        ofHost.forEach(value -> secrets.add(resolved(value, hosts, List.of())));
        features.features().forEach(feature -> {
            List<PropertySource<?>> own = feature.propertySources();
            // Some of a feature's sources rank above the host's and some below, so a placeholder is read both ways.
            Stream.concat(ofHost.stream(), hiddenBy(sanitizer, own).stream()).forEach(value -> {
                secrets.add(resolved(value, own, hosts));
                secrets.add(resolved(value, hosts, own));
            });
        });
        return secrets.stream()
                .filter(secret -> secret.length() >= SHORTEST)
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
    }

    private static List<String> hiddenBy(Sanitizer sanitizer, List<PropertySource<?>> sources) {
        List<String> values = new ArrayList<>();
        for (PropertySource<?> source : sources) {
            if (source instanceof EnumerablePropertySource<?> enumerable) {
                for (String key : enumerable.getPropertyNames()) {
                    Object value = source.getProperty(key);
                    if (value != null
                            && !value.equals(sanitizer.sanitize(new SanitizableData(source, key, value), true))) {
                        values.add(value.toString());
                    }
                }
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
            // No bean can have read it either, so a message can quote only the raw value.
            return value;
        }
    }
}
