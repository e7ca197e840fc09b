package dev.pluginloader.actuator.internal.endpoint;

import dev.pluginloader.Feature;
import dev.pluginloader.actuator.internal.Masking;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.SanitizableData;
import org.springframework.boot.actuate.endpoint.Sanitizer;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;
import org.springframework.util.PlaceholderResolutionException;

/** A key that is set for one feature or in its files, with the value in force, masked by Boot's rules. */
record PropertyEntry(String name, @Nullable String value, String origin) {

    static List<PropertyEntry> allOf(Feature feature, Masking secrets, boolean withValues) {
        Sanitizer sanitizer = secrets.sanitizer();
        Map<String, PropertyEntry> entries = new LinkedHashMap<>();
        for (PropertySource<?> source : feature.propertySources()) {
            for (String name :
                    source instanceof EnumerablePropertySource<?> keys ? keys.getPropertyNames() : new String[0]) {
                Optional<ConfigurationProperty> inForce = feature.environment().flatMap(own -> lookUp(name, own));
                Object written = inForce.isPresent() ? inForce.get().getValue() : source.getProperty(name);
                Origin origin = inForce.isPresent() ? inForce.get().getOrigin() : OriginLookup.getOrigin(source, name);
                Object value = sanitizer.sanitize(
                        new SanitizableData(source, name, resolved(written, feature, secrets)), withValues);
                entries.putIfAbsent(
                        name,
                        new PropertyEntry(
                                name, Objects.toString(value, null), Objects.toString(origin, source.getName())));
            }
        }
        return List.copyOf(entries.values());
    }

    private static Optional<ConfigurationProperty> lookUp(String key, Environment environment) {
        ConfigurationPropertyName name = ConfigurationPropertyName.adapt(key, '.');
        return StreamSupport.stream(
                        ConfigurationPropertySources.get(environment).spliterator(), false)
                .flatMap(source -> Stream.ofNullable(source.getConfigurationProperty(name)))
                .findFirst();
    }

    /** A placeholder may bring in a secret under a key that the sanitizer takes for harmless. */
    private static @Nullable Object resolved(@Nullable Object value, Feature feature, Masking secrets) {
        if (!(value instanceof String text && text.contains("${"))) {
            return value;
        }
        try {
            return feature.environment()
                    .map(own -> secrets.mask(own.resolvePlaceholders(text)))
                    .orElse(text);
        } catch (PlaceholderResolutionException circular) {
            return text; // It has no value but this one.
        }
    }
}
