package dev.pluginloader.processor.internal.support.text;

import dev.pluginloader.internal.contract.FeatureNames;
import java.util.Collection;
import java.util.stream.Collectors;

/** Compares dotted names and misspelt ones. */
public final class Names {

    private Names() {}

    /** Whether {@code name} is {@code outer} or lies below it. */
    public static boolean isWithin(String name, String outer) {
        return name.startsWith(outer) && (name.length() == outer.length() || name.charAt(outer.length()) == '.');
    }

    /** All before the last dot. */
    public static String qualifier(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    /** All after the last dot. */
    public static String simple(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    /** Lists the first few names, and the one that was probably meant. */
    public static String choices(String wrong, Collection<String> known) {
        return FeatureNames.suggestion(wrong, known)
                .map(question -> abbreviate(known) + ". " + question)
                .orElse("none.");
    }

    public static String abbreviate(Collection<String> names) {
        return abbreviate(names, ", ");
    }

    public static String abbreviate(Collection<String> items, String separator) {
        String first = items.stream().limit(20).collect(Collectors.joining(separator));
        return items.size() > 20 ? first + " and " + (items.size() - 20) + " more" : first;
    }
}
