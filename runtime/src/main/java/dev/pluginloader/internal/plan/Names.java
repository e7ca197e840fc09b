package dev.pluginloader.internal.plan;

import java.util.Collection;
import java.util.Comparator;
import java.util.stream.IntStream;

/** How names of features and keys are compared: an environment variable can spell neither case nor dashes. */
final class Names {

    private Names() {}

    static String uniform(String name) {
        StringBuilder uniform = new StringBuilder(name.length());
        for (int i = 0; i < name.length(); i++) {
            if (Character.isLetterOrDigit(name.charAt(i))) {
                uniform.append(Character.toLowerCase(name.charAt(i)));
            }
        }
        return uniform.toString();
    }

    /** Returns a question that offers the candidate nearest to a name that matched none. */
    static String suggestion(String name, Collection<String> candidates) {
        return candidates.stream()
                .min(Comparator.comparingInt(candidate -> distance(uniform(name), uniform(candidate))))
                .map(nearest -> "Did you mean '" + nearest + "'?")
                .orElse("No feature is listed under pluginloader.features.");
    }

    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int substitution = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(substitution, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
