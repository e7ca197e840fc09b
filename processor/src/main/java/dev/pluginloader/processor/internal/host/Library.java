package dev.pluginloader.processor.internal.host;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A dependency. A text that was not given is empty.
 *
 * @param exclusions each as {@code group:artifact}, where {@code *} stands for any
 */
public record Library(
        String group,
        String artifact,
        String version,
        String type,
        String classifier,
        String scope,
        boolean optional,
        List<String> exclusions) {

    public static final String COMPILE = "compile";
    public static final String RUNTIME = "runtime";
    public static final String PROVIDED = "provided";
    public static final String TEST = "test";

    /** Reads {@code group:artifact[:version[:classifier]]}. */
    public static Library of(String coordinates) {
        String[] parts = (coordinates + ":::").split(":", -1);
        return new Library(parts[0], parts[1], parts[2], "jar", parts[3], COMPILE, false, List.of());
    }

    /** {@code group:artifact}. */
    public String name() {
        return group + ":" + artifact;
    }

    /** What a class path has one version of. */
    public String key() {
        return name() + (type.equals("pom") ? ":pom" : classifier.isEmpty() ? "" : ":" + classifier);
    }

    /** The name of its jar, by which a running host knows it. */
    public String fileName() {
        return artifact + "-" + version + (classifier.isEmpty() ? "" : "-" + classifier) + ".jar";
    }

    public boolean matches(String exclusion) {
        return name().matches(Pattern.quote(exclusion).replace("*", "\\E.*\\Q"));
    }

    public Library withVersion(String other) {
        return new Library(group, artifact, other, type, classifier, scope, optional, exclusions);
    }

    public Library withScope(String other, boolean isOptional) {
        return new Library(group, artifact, version, type, classifier, other, isOptional, exclusions);
    }

    public Library withExclusions(Collection<String> others) {
        return new Library(
                group,
                artifact,
                version,
                type,
                classifier,
                scope,
                optional,
                others.stream().distinct().toList());
    }

    public Library excluding(Collection<String> more) {
        return withExclusions(Stream.concat(exclusions.stream(), more.stream()).toList());
    }

    @Override
    public String toString() {
        return version.isEmpty() ? name() : name() + ":" + version;
    }
}
