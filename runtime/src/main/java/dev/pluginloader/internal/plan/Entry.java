package dev.pluginloader.internal.plan;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.FeatureNames;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.springframework.core.env.Environment;

/**
 * One item of {@code pluginloader.features}. Boot's binder is not used: it would hide whether a value came from a
 * variable or was a YAML number, and it asks every property source for every key of every item.
 */
public final class Entry {

    private static final int INDEX = 2;
    private static final int KEY = 3;

    private final Map<EntryKey, List<Setting>> settings = new EnumMap<>(EntryKey.class);
    private final Setting first;

    private Entry(List<Setting> item) {
        first = item.get(0);
        item.forEach(setting -> settings.computeIfAbsent(keyOf(setting), key -> new ArrayList<>())
                .add(setting));
    }

    /** Reads the list from the strongest property source that has one, as Spring does for every list. */
    static List<Entry> listedIn(Environment environment) {
        Map<Integer, List<Setting>> items = new TreeMap<>();
        for (Setting setting : Setting.under("pluginloader.features", environment)) {
            if (setting.length() > KEY && setting.isIndex(INDEX)) {
                items.computeIfAbsent(Integer.valueOf(setting.element(INDEX)), index -> new ArrayList<>())
                        .add(setting);
            } else if (!setting.text().isEmpty()) {
                throw new FeatureException(
                        setting + " is not a key of a list item.",
                        "Write each feature as '- repository: ...'. Settings by name go under pluginloader.feature.");
            }
        }
        return items.values().stream().map(Entry::new).toList();
    }

    private static EntryKey keyOf(Setting setting) {
        String written = "";
        for (int next = KEY; next < setting.length(); next++) {
            written += setting.element(next); // An environment variable splits DEPENDS_ON in two.
            Optional<EntryKey> key = EntryKey.of(written);
            if (key.isPresent()) {
                return key.get();
            }
        }
        throw new FeatureException(
                setting + " is not a key of a feature.",
                FeatureNames.suggestion(setting.element(KEY), EntryKey.written(List.of(EntryKey.values())))
                        .orElseThrow());
    }

    /** Returns the name that is given, or else the one that the directory or the repository implies. */
    String name() {
        return text(EntryKey.NAME)
                .or(() -> Optional.of(FeatureNames.byDefault(
                                text(EntryKey.REPOSITORY).orElse(""),
                                text(EntryKey.DIRECTORY).orElse("")))
                        .filter(name -> !name.isEmpty()))
                .orElseThrow(() -> new FeatureException(
                        "The feature at " + first + " has neither a repository nor a name.",
                        "Spring replaces a list whole, so one key of an item cannot be overridden. Override by name"
                                + " instead: pluginloader.feature.<name>.enabled."));
    }

    Optional<Setting> setting(EntryKey key) {
        return all(key).stream().findFirst();
    }

    Optional<String> text(EntryKey key) {
        return setting(key).map(Setting::text).filter(text -> !text.isEmpty());
    }

    /** Returns the values of a key that is written as a list or with commas. */
    public List<String> list(EntryKey key) {
        return all(key).stream().flatMap(setting -> setting.items().stream()).toList();
    }

    Map<String, Object> properties() {
        Map<String, Object> properties = new LinkedHashMap<>();
        all(EntryKey.PROPERTIES).stream()
                .filter(setting -> setting.length() > KEY + 1)
                .forEach(setting -> properties.put(setting.nameFrom(KEY + 1), setting.tracked()));
        return properties;
    }

    private List<Setting> all(EntryKey key) {
        return settings.getOrDefault(key, List.of());
    }

    @Override
    public String toString() {
        return "pluginloader.features[" + first.element(INDEX) + "]";
    }
}
