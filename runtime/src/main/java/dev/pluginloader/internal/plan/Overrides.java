package dev.pluginloader.internal.plan;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.env.Environment;

/** The settings under {@code pluginloader.feature.<name>}, which win over those in the feature's entry. */
final class Overrides {

    private static final Log logger = LogFactory.getLog(Overrides.class);
    private static final int NAME = 2;

    private final Map<String, Setting> flags = new HashMap<>();
    private final Map<String, Map<String, Object>> properties = new HashMap<>();

    Overrides(Environment environment, Collection<String> listed, Collection<String> imported) {
        Set<String> known = Stream.concat(listed.stream(), imported.stream())
                .map(Names::uniform)
                .collect(Collectors.toSet());
        for (List<Setting> source : Setting.under("pluginloader.feature", environment)) {
            for (Setting setting : source) {
                if (!add(setting, known)
                        && (setting.length() > NAME + 1 || !setting.text().isEmpty())) {
                    logger.warn(setting + " has no effect. " + advice(setting, known, listed));
                }
            }
        }
    }

    /** A name with dots, or one with dashes in an environment variable, spans several elements. */
    private boolean add(Setting setting, Set<String> known) {
        String name = "";
        for (int key = NAME + 1; key < setting.length(); key++) {
            name += Names.uniform(setting.element(key - 1));
            boolean last = key == setting.length() - 1;
            String element = setting.element(key);
            if (known.contains(name) && last && (element.equals("enabled") || element.equals("required"))) {
                flags.putIfAbsent(name + "." + element, setting);
                return true;
            }
            if (known.contains(name) && !last && element.equals("properties")) {
                properties
                        .computeIfAbsent(name, absent -> new LinkedHashMap<>())
                        .putIfAbsent(setting.nameFrom(key + 1), setting.tracked());
                return true;
            }
        }
        return false;
    }

    private static String advice(Setting setting, Set<String> known, Collection<String> listed) {
        String name = setting.length() > NAME ? setting.element(NAME) : "";
        return known.contains(name)
                ? "Only enabled, required and properties can be set by name."
                : "It names no feature. " + Names.suggestion(name, listed);
    }

    Optional<Setting> flag(String feature, String key) {
        return Optional.ofNullable(flags.get(Names.uniform(feature) + "." + key));
    }

    Map<String, Object> properties(String feature) {
        return properties.getOrDefault(Names.uniform(feature), Map.of());
    }
}
