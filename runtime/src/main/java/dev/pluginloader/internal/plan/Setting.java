package dev.pluginloader.internal.plan;

import dev.pluginloader.internal.shared.errors.FeatureException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.origin.OriginTrackedValue;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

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

    boolean isIndex(int index) {
        return element(index).matches("\\d{1,9}");
    }

    /** Returns the name from an element on, as it was written. */
    String nameFrom(int start) {
        ConfigurationPropertyName name = property.getName();
        StringBuilder rest = new StringBuilder();
        for (int i = start; i < length(); i++) {
            String element = name.getElement(i, Form.ORIGINAL);
            rest.append(i == start ? element : name.isNumericIndex(i) ? "[" + element + "]" : "." + element);
        }
        return rest.toString();
    }

    String text() {
        return environment.resolvePlaceholders(property.getValue().toString()).strip();
    }

    /** Returns the parts of a value that is written with commas. */
    List<String> items() {
        return List.of(StringUtils.tokenizeToStringArray(text(), ","));
    }

    boolean hasVariable() {
        return property.getValue().toString().contains("${");
    }

    boolean flag() {

        try {
            return Optional.ofNullable(
                            DefaultConversionService.getSharedInstance().convert(text(), Boolean.class))
                    .orElseThrow(() -> notAFlag(null));
        } catch (ConversionException ex) {
            throw notAFlag(ex);
        }
    }

    private FeatureException notAFlag(@Nullable Throwable cause) {
        return new FeatureException(this + " is neither true nor false.", "Set it to true or false.", cause);
    }

    /** Returns the value as a property source keeps it: unresolved, and with its origin. */
    Object tracked() {
        return Objects.requireNonNull(OriginTrackedValue.of(property.getValue(), property.getOrigin()));
    }

    @Override
    public String toString() {
        return nameFrom(0) + " (" + property.getOrigin() + ")";
    }
}
