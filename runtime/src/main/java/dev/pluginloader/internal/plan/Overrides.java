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
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.CollectionUtils;

/** The settings under {@code pluginloader.feature.<name>}, which win over those in the feature's entry. */
final class Overrides {

    private static final int NAME = 2;
    private static final Pattern VARIABLE = Pattern.compile("(?i)PLUGINLOADER_FEATURE_(.+?)_PROPERTIES_(.+)");

    private final Map<String, Setting> flags = new HashMap<>();
    private final Map<String, List<MapPropertySource>> properties = new HashMap<>();
    private final Map<String, List<String>> accepted = new HashMap<>();

    private final Map<String, String> spellings = new HashMap<>();

    Overrides(Environment environment, Collection<String> listed, Collection<String> imported) {
        listed.forEach(name -> spellings.put(FeatureNames.uniform(name), name));
        Set<String> known = Stream.concat(listed.stream(), imported.stream())
                .map(FeatureNames::uniform)
                .collect(Collectors.toSet());
        List<String> unknown = new ArrayList<>();
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            Set<String> withVariables =
                    source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource variables
                            ? addVariables(variables)
                            : Set.of();
            Map<String, List<String>> acceptedHere = new HashMap<>();
            for (Setting setting : Setting.under("pluginloader.feature", source, environment)) {
                if (!add(setting, known, withVariables, acceptedHere)
                        && (setting.length() > NAME + 1 || !setting.text().isEmpty())) {
                    unknown.add(setting + " would have no effect. " + advice(setting, known, listed));
                }
            }
            acceptedHere.forEach(accepted::putIfAbsent);
        }
        if (!unknown.isEmpty()) {
            throw new FeatureException(String.join("\n", unknown), "Correct or remove each of these settings.");
        }
    }

    /** A name with dots, or one with dashes in an environment variable, spans several elements. */
    private boolean add(
            Setting setting, Set<String> known, Set<String> withVariables, Map<String, List<String>> acceptedHere) {
        String name = "";
        for (int key = NAME + 1; key < setting.length(); key++) {
            name += FeatureNames.uniform(setting.element(key - 1));
            boolean last = key == setting.length() - 1;
            String element = setting.element(key);
            String rest = IntStream.range(key, setting.length())
                    .mapToObj(setting::element)
                    .collect(Collectors.joining());
            if (known.contains(name) && rest.matches(EntryKey.ACCEPT.key() + "\\d*")) {
                acceptedHere.computeIfAbsent(name, absent -> new ArrayList<>()).addAll(setting.items());
                return true;
            }
            Optional<EntryKey> flag =
                    EntryKey.of(rest).filter(found -> found != EntryKey.PROPERTIES && EntryKey.BY_NAME.contains(found));
            if (known.contains(name) && flag.isPresent()) {
                flags.putIfAbsent(name + "." + flag.get().key(), setting);
                return true;
            }
            if (known.contains(name) && !last && element.equals(EntryKey.PROPERTIES.key())) {
                if (!withVariables.contains(name)) {
                    addProperty(name, setting.nameFrom(key + 1), setting.tracked());
                }
                return true;
            }
        }
        return false;
    }

    /**
     * Hands variables on as variables. {@code PAY_API_KEY} stands for {@code pay.api-key}, {@code pay.api.key} and itself,
     * which Spring knows only of a source of this type and with this end of its name.
     *
     * @return the features that got any
     */
    private Set<String> addVariables(SystemEnvironmentPropertySource source) {
        Map<String, Map<String, Object>> byFeature = new HashMap<>();
        for (String variable : source.getPropertyNames()) {
            Matcher parts = VARIABLE.matcher(variable);
            if (parts.matches()) {
                byFeature
                        .computeIfAbsent(FeatureNames.uniform(parts.group(1)), absent -> new TreeMap<>())
                        .put(parts.group(2), String.valueOf(source.getProperty(variable)));
            }
        }
        byFeature.forEach((name, variables) -> sourcesOf(name)
                .add(new SystemEnvironmentPropertySource(
                        nextSourceName(name) + "-" + StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME,
                        variables)));
        return byFeature.keySet();
    }

    private void addProperty(String name, String key, Object value) {
        List<MapPropertySource> sources = sourcesOf(name);
        if (!(CollectionUtils.lastElement(sources) instanceof OriginTrackedMapPropertySource)) {
            sources.add(new OriginTrackedMapPropertySource(nextSourceName(name), new LinkedHashMap<>(), true));
        }
        sources.get(sources.size() - 1).getSource().putIfAbsent(key, value);
    }

    private List<MapPropertySource> sourcesOf(String name) {
        return properties.computeIfAbsent(name, absent -> new ArrayList<>());
    }

    private String nextSourceName(String name) {
        int earlier = sourcesOf(name).size();
        return "pluginloader.feature." + spellings.getOrDefault(name, name) + ".properties"
                + (earlier == 0 ? "" : "#" + (earlier + 1));
    }

    private static String advice(Setting setting, Set<String> known, Collection<String> listed) {
        String name = setting.length() > NAME ? setting.element(NAME) : "";
        return known.contains(name)
                ? "Only " + String.join(", ", EntryKey.written(EntryKey.BY_NAME)) + " can be set by name."
                : "It names no feature. "
                        + FeatureNames.suggestion(name, listed)
                                .orElse("No feature is listed under pluginloader.features.");
    }

    Optional<Setting> flag(String feature, EntryKey key) {
        return Optional.ofNullable(flags.get(FeatureNames.uniform(feature) + "." + key.key()));
    }

    /** Returns the {@code accept} list of the strongest source that sets it by name. */
    Optional<List<String>> accepted(String feature) {
        return Optional.ofNullable(accepted.get(FeatureNames.uniform(feature)));
    }

    /** Returns the sources of what is set for a feature by its name, strongest first. */
    List<MapPropertySource> properties(String feature) {
        return properties.getOrDefault(FeatureNames.uniform(feature), List.of());
    }
}
