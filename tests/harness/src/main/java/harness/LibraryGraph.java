package harness;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A generated set of empty libraries, in three versions each, with a host and two features that depend on some of them.
 * Scopes, {@code optional} flags and exclusions are random, and the same for the same seed.
 */
public final class LibraryGraph {

    private static final int LIBRARIES = 8;
    private static final int VERSIONS = 3;

    private final int seed;
    private final Random random;
    private final List<Dependency> host;
    private final List<List<Dependency>> features;

    /** A dependency on a library. {@code excluded} is the name of another, or empty. */
    public record Dependency(String group, String name, int version, String scope, boolean optional, String excluded) {

        String xml() {
            String exclusions = excluded.isEmpty()
                    ? ""
                    : "<exclusions><exclusion>" + coordinates(group, excluded) + "</exclusion></exclusions>";
            return "<dependency>%s<version>%d</version><scope>%s</scope><optional>%s</optional>%s</dependency>"
                    .formatted(coordinates(group, name), version, scope, optional, exclusions);
        }
    }

    public LibraryGraph(int seed) {
        this.seed = seed;
        this.random = new Random(seed);
        this.host = dependencies(0, 3, "compile", "compile", "runtime", "provided", "test");
        this.features =
                List.of(dependencies(0, 3, "compile", "runtime", "provided"), dependencies(0, 2, "compile", "runtime"));
    }

    public String group() {
        return "dev.acme.graph" + seed;
    }

    public List<Dependency> host() {
        return host;
    }

    public List<List<Dependency>> features() {
        return features;
    }

    /** Writes the libraries in the layout of a Maven repository. Call it once. */
    public void publish(Folder repository) throws IOException {
        for (int library = 0; library < LIBRARIES; library++) {
            for (int version = 1; version <= VERSIONS; version++) {
                String file = "%s/lib%d/%d/lib%2$d-%3$d".formatted(group().replace('.', '/'), library, version);
                List<Dependency> needs = dependencies(library + 1, 2, "compile", "compile", "runtime");
                repository.write(file + ".pom", pom("lib" + library, version, needs, ""));
                try (var jar = new JarOutputStream(Files.newOutputStream(repository.resolve(file + ".jar")))) {
                    jar.putNextEntry(new JarEntry("META-INF/"));
                }
            }
        }
    }

    /** Writes the features as the folders {@code feature0} and {@code feature1}, and returns the host's list of them. */
    public String writeFeatures(Folder folder) throws IOException {
        StringBuilder yaml = new StringBuilder("pluginloader.features:\n");
        for (int index = 0; index < features.size(); index++) {
            String name = "feature" + index;
            folder.write(name + "/pom.xml", pom(name, 1, features.get(index), ""))
                    .write(name + "/src/main/java/" + name + "/Part.java", "package " + name + "; class Part {}");
            yaml.append("  - {repository: ../" + name + ", accept: lower-version}\n");
        }
        return yaml.toString();
    }

    public String pom(String artifact, int version, List<Dependency> dependencies, String more) {
        return "<project><modelVersion>4.0.0</modelVersion>%s<version>%d</version><dependencies>%s</dependencies>%s</project>"
                .formatted(
                        coordinates(group(), artifact),
                        version,
                        dependencies.stream().map(Dependency::xml).collect(Collectors.joining()),
                        more);
    }

    /** A library depends only on later ones, so there is no cycle. */
    private List<Dependency> dependencies(int firstLibrary, int most, String... scopes) {
        List<Integer> candidates =
                new ArrayList<>(IntStream.range(firstLibrary, LIBRARIES).boxed().toList());
        Collections.shuffle(candidates, random);
        List<Dependency> dependencies = new ArrayList<>();
        for (int library : candidates.subList(0, Math.min(most, candidates.size()))) {
            dependencies.add(new Dependency(
                    group(),
                    "lib" + library,
                    1 + random.nextInt(VERSIONS),
                    scopes[random.nextInt(scopes.length)],
                    random.nextInt(4) == 0,
                    random.nextInt(3) == 0 ? "lib" + (library + 1 + random.nextInt(2)) : ""));
        }
        return dependencies;
    }

    private static String coordinates(String group, String artifact) {
        return "<groupId>" + group + "</groupId><artifactId>" + artifact + "</artifactId>";
    }
}
