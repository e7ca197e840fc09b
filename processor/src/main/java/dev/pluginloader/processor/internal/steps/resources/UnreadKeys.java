package dev.pluginloader.processor.internal.steps.resources;

import dev.pluginloader.internal.contract.FeatureRules;
import dev.pluginloader.processor.internal.steps.config.Location;
import dev.pluginloader.processor.internal.steps.config.Property;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the keys of a merged feature's files that its own code does not read, so that only the host could apply them. */
final class UnreadKeys {

    private static final Pattern OF_BOOT = Pattern.compile("(spring|server|management|logging)\\..*");

    /** Keys that are used up when the feature's files are loaded. */
    private static final Pattern FOR_LOADING = Pattern.compile("(pluginloader|spring\\.config)\\..*");

    private static final Pattern KEY = Pattern.compile("[\\w.-]+");
    private static final Pattern PLACEHOLDER_OR_QUOTED = Pattern.compile("[${]\\{\\??([\\w.-]+)|\"([\\w.-]+)\"");

    private UnreadKeys() {}

    /** A key, or the prefix of some, may be named by a string literal of the sources, by XML or by another property. */
    static NavigableSet<String> of(List<Property> properties, List<String> literals, List<String> xml) {
        Stream<String> inTexts = Stream.of(
                        literals.stream(), xml.stream(), properties.stream().map(Property::value))
                .flatMap(texts -> texts)
                .flatMap(text -> PLACEHOLDER_OR_QUOTED.matcher(text).results())
                .map(found -> Objects.requireNonNullElse(found.group(1), found.group(2)));
        Set<String> named = Stream.concat(literals.stream().filter(KEY.asMatchPredicate()), inTexts)
                .map(UnreadKeys::uniform)
                .collect(Collectors.toSet());
        return properties.stream()
                .map(Property::wholeKey)
                .filter(key -> !FeatureRules.isAppliedForEachFeature(key)
                        && !FOR_LOADING.matcher(uniform(key)).matches()
                        && !isRead(uniform(key), named))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Boot applies its own keys even if code reads them too, unless the code binds them under a prefix of its own. */
    private static boolean isRead(String key, Set<String> named) {
        boolean ofBoot = OF_BOOT.matcher(key).matches();
        for (int dot = key.lastIndexOf('.');
                dot > (ofBoot ? key.indexOf('.') : 0);
                dot = key.lastIndexOf('.', dot - 1)) {
            if (named.contains(key.substring(0, dot))) {
                return true;
            }
        }
        return !ofBoot && named.contains(key);
    }

    private static String uniform(String key) {
        return String.join(".", new Property(key, "", new Location("", 0)).path());
    }
}
