package dev.pluginloader.internal.plan;

import dev.pluginloader.internal.shared.errors.FeatureException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.boot.origin.OriginTrackedValue;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;

/** One configured value under {@code pluginloader}, with the place it came from. */
record Setting(ConfigurationProperty property, Environment environment) {

    /** Returns the settings at or under a name in the strongest property source that has any. */
    static List<Setting> under(String name, Environment environment) {
        return StreamSupport.stream(
                        ConfigurationPropertySources.get(environment).spliterator(), false)
                .map(source -> under(name, source, environment))
                .filter(settings -> !settings.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    static List<Setting> under(String name, ConfigurationPropertySource source, Environment environment) {
        ConfigurationPropertyName root = ConfigurationPropertyName.of(name);
        return source instanceof IterableConfigurationPropertySource names
                ? names.stream()
                        .filter(candidate -> root.equals(candidate) || root.isAncestorOf(candidate))
                        .map(source::getConfigurationProperty)
                        .filter(Objects::nonNull)
                        .map(property -> new Setting(property, environment))
                        .toList()
                : List.of();
    }

    int length() {
        return property.getName().getNumberOfElements();
    }

    /** Returns an element of the name in lower case and without dashes. */
    String element(int index) {
        return property.getName().getElement(index, Form.UNIFORM);
    }

    String elements(int from, int to) {
        return IntStream.range(from, to).mapToObj(this::element).collect(Collectors.joining());
    }

    /** Returns the name from an element on, as it was written. */
    String nameFrom(int start) {
        ConfigurationPropertyName name = property.getName();
        StringBuilder rest = new StringBuilder();
        for (int i = start; i < length(); i++) {
            String element = name.getElement(i, Form.ORIGINAL);
            boolean inBrackets = name.chop(i + 1).isLastElementIndexed();
            rest.append(i == start ? element : inBrackets ? "[" + element + "]" : "." + element);
        }
        return rest.toString();
    }

    String text() {
        return environment.resolvePlaceholders(property.getValue().toString()).strip();
    }

    boolean flag() {
        return switch (text().toLowerCase(Locale.ROOT)) {
            case "true", "on", "yes", "1" -> true;
            case "false", "off", "no", "0" -> false;
            default -> throw new FeatureException(this + " is neither true nor false.", "Set it to true or false.");
        };
    }

    /** Returns settings under their names from an element on, unresolved and with their origins. */
    static MapPropertySource sourceOf(String name, List<Setting> settings, int start) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Setting setting : settings) {
            if (setting.length() > start) {
                values.put(
                        setting.nameFrom(start),
                        OriginTrackedValue.of(setting.property.getValue(), setting.property.getOrigin()));
            }
        }
        return new OriginTrackedMapPropertySource(name, values, true);
    }

    @Override
    public String toString() {
        return nameFrom(0) + " (" + property.getOrigin() + ")";
    }
}
