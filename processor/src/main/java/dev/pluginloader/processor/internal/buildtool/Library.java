package dev.pluginloader.processor.internal.buildtool;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
    public static final String SYSTEM = "system";

    private static final Set<String> JAR_TYPES =
            Set.of("", "jar", "bundle", "maven-plugin", "ejb", "test-jar", "ejb-client", "java-source", "javadoc");

    private static final Map<String, String> CLASSIFIERS_OF_TYPES =
            Map.of("test-jar", "tests", "ejb-client", "client", "java-source", "sources", "javadoc", "javadoc");

    /** Spells out the classifier that a type implies, so that a test jar is told from its main jar. */
    public Library {
        classifier = classifier.isEmpty() ? CLASSIFIERS_OF_TYPES.getOrDefault(type, "") : classifier;
    }

    /** Reads {@code group:artifact[:version[:classifier]]}. */
    public static Library of(String coordinates) {
        String[] parts = (coordinates + ":::").split(":", -1);
        return new Library(parts[0], parts[1], parts[2], "jar", parts[3], COMPILE, false, List.of());
    }

    /** The library that has this {@link #key() key}, without a version. */
    public static Library ofKey(String key) {
        String[] nameAndType = (key + "@jar").split("@", -1);
        String[] parts = (nameAndType[0] + ":").split(":", -1);
        return new Library(parts[0], parts[1], "", nameAndType[1], parts[2], COMPILE, false, List.of());
    }

    /** The pom of {@code group:artifact}. */
    public static Library pom(String name, String version) {
        return ofKey(name + "@pom").withVersion(version);
    }

    /** Indexes libraries by {@link #key() key}, in their order. The first of a key counts. */
    public static Map<String, Library> byKey(Collection<Library> libraries) {
        Map<String, Library> byKey = new LinkedHashMap<>();
        libraries.forEach(library -> byKey.putIfAbsent(library.key(), library));
        return byKey;
    }

    /** Gives each library the version that the map has for its key, if any. */
    public static List<Library> withVersions(Collection<Library> libraries, Map<String, String> versions) {
        return libraries.stream()
                .map(library -> library.withVersion(versions.getOrDefault(library.key(), library.version())))
                .toList();
    }

    /** Leaves out the jars of these names, and keeps the other libraries from bringing them. */
    public static List<Library> without(Collection<Library> libraries, Set<String> names) {
        return libraries.stream()
                .filter(library -> !names.contains(library.moduleKey()))
                .map(library -> library.mayLeadToFeatures() ? library.excluding(new TreeSet<>(names)) : library)
                .toList();
    }

    /** Spring's own libraries and ours do not, and have the largest graphs. */
    public boolean mayLeadToFeatures() {
        return !group.matches("org\\.springframework(\\.(boot|cloud|data|security))?|dev\\.pluginloader");
    }

    /** {@code group:artifact}. */
    public String name() {
        return group + ":" + artifact;
    }

    /** What a class path has one version of. */
    public String key() {
        return name() + (classifier.isEmpty() ? "" : ":" + classifier) + (JAR_TYPES.contains(type) ? "" : "@" + type);
    }

    /** The name under which a feature can stand in for it. Boot's plugins publish a module's plain jar with a classifier. */
    public String moduleKey() {
        return classifier.matches("plain|lib|classes") ? name() : key();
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

    /** This library without any of its own dependencies. */
    public Library asLeaf() {
        return withExclusions(List.of("*:*"));
    }

    /** This library on every class path that has it or the other, and packaged if either is. */
    public Library widenedBy(Library other) {
        if (scope.equals(TEST) || other.scope.equals(TEST)) {
            Library main = other.scope.equals(TEST) ? this : other;
            return withScope(main.scope, main.optional);
        }
        return withScope(scope.equals(other.scope) ? scope : COMPILE, optional && other.optional);
    }

    /** Whether a class path that has {@code present} has this library too, in its version and scope. */
    public boolean isMetBy(@Nullable Library present) {
        return present != null
                && present.version.equals(version)
                && present.widenedBy(this).equals(present);
    }

    @Override
    public String toString() {
        return version.isEmpty() ? name() : name() + ":" + version;
    }
}
