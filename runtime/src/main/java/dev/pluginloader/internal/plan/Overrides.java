package dev.pluginloader.internal.plan;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.FeatureNames;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/** The settings under {@code pluginloader.feature.<name>}, which win over those in the feature's entry. */
final class Overrides {

    private static final int NAME = 2;
    private static final Pattern VARIABLE = Pattern.compile("(?i)PLUGINLOADER_FEATURE_(.+?)_PROPERTIES_(.+)");

    private final Map<String, String> byUniformName = new LinkedHashMap<>();
    private final Map<String, Map<EntryKey, List<Setting>>> keys = new HashMap<>();
    private final MultiValueMap<String, MapPropertySource> properties = new LinkedMultiValueMap<>();

    /** What a setting sets. Its key stands at an index of its name. */
    private record Target(String feature, EntryKey key, int index) {}

    Overrides(Environment environment, Collection<String> features) {
        features.forEach(name -> byUniformName.putIfAbsent(FeatureNames.uniform(name), name));
        List<String> unknown = new ArrayList<>();
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            MultiValueMap<Target, Setting> found = new LinkedMultiValueMap<>();
            for (Setting setting : Setting.under("pluginloader.feature", source, environment)) {
                Target target = targetOf(setting);
                if (target != null) {
                    found.add(target, setting);
                } else if (setting.length() > NAME + 1 || !setting.text().isEmpty()) {
                    unknown.add(setting + " would have no effect. " + advice(setting));
                }
            }
            found.forEach((target, settings) -> {
                if (target.key() == EntryKey.PROPERTIES) {
                    properties.add(target.feature(), sourceOf(target, settings, source.getUnderlyingSource()));
                } else {
                    keys.computeIfAbsent(target.feature(), name -> new HashMap<>())
                            .putIfAbsent(target.key(), settings);
                }
            });
        }
        if (!unknown.isEmpty()) {
            throw new FeatureException(String.join("\n", unknown), "Correct or remove each of these settings.");
        }
    }

    /** A name with dots, or one with dashes in an environment variable, spans several elements. */
    private @Nullable Target targetOf(Setting setting) {
        for (int index = NAME + 1; index < setting.length(); index++) {
            String feature = byUniformName.get(setting.elements(NAME, index));
            Optional<EntryKey> key = setting.element(index).equals(EntryKey.PROPERTIES.key())
                    ? Optional.ofNullable(index + 1 < setting.length() ? EntryKey.PROPERTIES : null)
                    : EntryKey.of(setting.elements(index, setting.length()).replaceFirst("(?<=^accept)\\d+$", ""));
            if (feature != null && key.filter(EntryKey.BY_NAME::contains).isPresent()) {
                return new Target(feature, key.get(), index);
            }
        }
        return null;
    }

    /**
     * Hands variables on as variables. {@code PAY_API_KEY} stands for {@code pay.api-key}, {@code pay.api.key} and itself,
     * which Spring knows only of a source of this type and with this end of its name.
     */
    private MapPropertySource sourceOf(Target target, List<Setting> settings, @Nullable Object origin) {
        int earlier = properties(target.feature()).size();
        String name =
                "pluginloader.feature." + target.feature() + ".properties" + (earlier == 0 ? "" : "#" + (earlier + 1));
        Map<String, Object> variables = new TreeMap<>();
        if (origin instanceof SystemEnvironmentPropertySource all) {
            all.getSource().forEach((variable, value) -> {
                Matcher parts = VARIABLE.matcher(variable);
                if (parts.matches() && featureNamed(parts.group(1)).equals(Optional.of(target.feature()))) {
                    variables.put(parts.group(2), value);
                }
            });
        }
        return variables.isEmpty()
                ? Setting.sourceOf(name, settings, target.index() + 1)
                : new SystemEnvironmentPropertySource(name + "-systemEnvironment", variables);
    }

    private String advice(Setting setting) {
        String name = setting.length() > NAME ? setting.element(NAME) : "";
        return featureNamed(name).isPresent()
                ? "Only " + String.join(", ", EntryKey.written(EntryKey.BY_NAME)) + " can be set by name."
                : "It names no feature. " + suggestionFor(name);
    }

    /** Finds a feature's name in any spelling. */
    Optional<String> featureNamed(String written) {
        return Optional.ofNullable(byUniformName.get(FeatureNames.uniform(written)));
    }

    String suggestionFor(String name) {
        return FeatureNames.suggestion(name, byUniformName.values())
                .orElse("No feature is listed under pluginloader.features.");
    }

    /** Returns each key as the strongest source that sets it has it. */
    Map<EntryKey, List<Setting>> keys(String feature) {
        return keys.getOrDefault(feature, Map.of());
    }

    /** Returns the sources of the properties that are set for a feature, strongest first. */
    List<MapPropertySource> properties(String feature) {
        return properties.getOrDefault(feature, List.of());
    }
}
