package dev.pluginloader.internal.plan;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.FeatureNames;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.util.StringUtils;

/**
 * One item of {@code pluginloader.features}. Boot's binder is not used: it would hide whether a value came from a
 * variable or was a YAML number, and it asks every property source for every key of every item.
 */
record Entry(String place, Map<EntryKey, List<Setting>> settings) {

    /** Stands in for the entry of a feature that is imported and not listed. */
    static final Entry NONE = new Entry("", Map.of());

    private static final int INDEX = 2;
    private static final int KEY = 3;

    /** Reads the list from the strongest property source that has one, as Spring does for every list. */
    static List<Entry> listedIn(Environment environment) {
        Map<Integer, Entry> items = new TreeMap<>();
        for (Setting setting : Setting.under("pluginloader.features", environment)) {
            if (setting.length() > KEY && setting.element(INDEX).matches("\\d{1,9}")) {
                Entry item = items.computeIfAbsent(
                        Integer.valueOf(setting.element(INDEX)),
                        index -> new Entry("pluginloader.features[" + index + "]", new HashMap<>()));
                item.settings
                        .computeIfAbsent(keyOf(setting), key -> new ArrayList<>())
                        .add(setting);
            } else if (!setting.text().isEmpty()) {
                throw new FeatureException(
                        setting + " is not a key of a list item.",
                        "Write each feature as '- repository: ...'. Settings by name go under pluginloader.feature.");
            }
        }
        return List.copyOf(items.values());
    }

    /** An environment variable splits {@code DEPENDS_ON} in two. */
    private static EntryKey keyOf(Setting setting) {
        return IntStream.rangeClosed(KEY + 1, setting.length())
                .mapToObj(end -> EntryKey.of(setting.elements(KEY, end)))
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow(() -> new FeatureException(
                        setting + " is not a key of a feature.",
                        FeatureNames.suggestion(setting.element(KEY), EntryKey.written(List.of(EntryKey.values())))
                                .orElseThrow()));
    }

    Entry overriddenBy(Map<EntryKey, List<Setting>> overrides) {
        Map<EntryKey, List<Setting>> all = new HashMap<>(settings);
        all.putAll(overrides);
        return new Entry(place, all);
    }

    /** Returns the name that is given, or else the one that the directory or the repository implies. */
    String name() {
        String name = text(EntryKey.NAME).isEmpty()
                ? FeatureNames.byDefault(text(EntryKey.REPOSITORY), text(EntryKey.DIRECTORY))
                : text(EntryKey.NAME);
        if (name.isEmpty()) {
            throw new FeatureException(
                    "The feature at " + settings.values().iterator().next().get(0)
                            + " has neither a repository nor a name.",
                    "Spring replaces a list whole, so one key of an item cannot be overridden. Override by name"
                            + " instead: pluginloader.feature.<name>.enabled.");
        }
        return name;
    }

    Optional<Setting> setting(EntryKey key) {
        return all(key).stream().findFirst();
    }

    String text(EntryKey key) {
        return setting(key).map(Setting::text).orElse("");
    }

    boolean flag(EntryKey key, boolean byDefault) {
        return setting(key).map(Setting::flag).orElse(byDefault);
    }

    boolean hasVariable(EntryKey key) {
        return all(key).stream()
                .anyMatch(setting -> setting.property().getValue().toString().contains("${"));
    }

    /** Returns the values of a key that is written as a list or with commas. */
    List<String> list(EntryKey key) {
        return all(key).stream()
                .flatMap(setting -> Stream.of(StringUtils.tokenizeToStringArray(setting.text(), ",")))
                .toList();
    }

    MapPropertySource properties() {
        return Setting.sourceOf(place + ".properties", all(EntryKey.PROPERTIES), KEY + 1);
    }

    private List<Setting> all(EntryKey key) {
        return settings.getOrDefault(key, List.of());
    }

    @Override
    public String toString() {
        return place;
    }
}
