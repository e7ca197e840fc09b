package dev.pluginloader.processor.internal.steps.config;

import dev.pluginloader.internal.contract.FeatureNames;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** One value under its flat key, such as {@code pluginloader.features[0].tag}. The value is the text as written. */
public record Property(String key, String value, Location location) {

    private static final Pattern MAVEN_TOKEN = Pattern.compile("(?<!\\w)@[\\w.-]+@|@[\\w.-]+@(?!\\w)");

    public static boolean holdsMavenToken(String text) {
        return MAVEN_TOKEN.matcher(text).find();
    }

    /** The parts of the key in Spring's uniform spelling; an index is a part of its own. */
    public List<String> path() {
        return parts().stream().map(FeatureNames::uniform).toList();
    }

    /** The key without the index of a list and what follows it. */
    public String wholeKey() {
        return key.replaceFirst("\\[\\d+].*", "");
    }

    boolean isUnder(String outerKey) {
        List<String> prefix =
                Arrays.stream(outerKey.split("\\.")).map(FeatureNames::uniform).toList();
        List<String> path = path();
        return path.size() >= prefix.size() && path.subList(0, prefix.size()).equals(prefix);
    }

    /** The parts of the key as written. */
    List<String> parts() {
        return Arrays.stream(key.split("[.\\[\\]]+"))
                .filter(part -> !part.isEmpty())
                .toList();
    }
}
