package dev.pluginloader.actuator.internal.endpoint;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.pluginloader.Feature;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.SanitizableData;
import org.springframework.boot.actuate.endpoint.Sanitizer;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;

/** A property that only one feature sees, with its value masked by Boot's rules. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record PropertyEntry(String name, @Nullable String value, String origin) {

    /** Lists the strongest source first, so a name that appears twice takes its first value. */
    static List<PropertyEntry> allOf(Feature feature, Sanitizer sanitizer, boolean withValues) {
        List<PropertyEntry> entries = new ArrayList<>();
        for (PropertySource<?> source : feature.propertySources()) {
            if (source instanceof EnumerablePropertySource<?> enumerable) {
                for (String name : enumerable.getPropertyNames()) {
                    Object value =
                            sanitizer.sanitize(new SanitizableData(source, name, source.getProperty(name)), withValues);
                    Origin origin = OriginLookup.getOrigin(source, name);
                    entries.add(new PropertyEntry(
                            name,
                            value == null ? null : value.toString(),
                            origin == null ? source.getName() : origin.toString()));
                }
            }
        }
        return entries;
    }
}
