package harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** This project on disk, with its modules packaged. */
public record ProjectUnderTest(Path root) {

    /** The artifact of each published module, by folder. */
    public static final Map<String, String> ARTIFACTS = Map.of(
            "contract", "pluginloader-contract",
            "runtime", "pluginloader-spring-boot-starter",
            "processor", "pluginloader-processor",
            "actuator", "pluginloader-actuator");

    private static final String PUBLISHED_POM = "target/published.pom";

    public String version() throws IOException {
        return pomValue("version");
    }

    public String bootVersion() throws IOException {
        return pomValue("spring-boot.version");
    }

    /** Returns a module's jar: the main one for an empty suffix, else for instance {@code -sources}. */
    public Path jar(String module, String suffix) throws IOException {
        return root.resolve(module)
                .resolve("target")
                .resolve(ARTIFACTS.get(module) + "-" + version() + suffix + ".jar");
    }

    /** Puts the packaged artifacts where {@code install} would. */
    public void copyArtifactsTo(LocalRepository repository) throws IOException {
        copyArtifactsTo(repository, ARTIFACTS.keySet());
    }

    public void copyArtifactsTo(LocalRepository repository, Collection<String> modules) throws IOException {
        Folder group = Folder.fresh(repository.path().resolve("dev/pluginloader"));
        group.copy(root.resolve("pom.xml"), fileOf("pluginloader-parent", "pom"));
        for (String module : modules) {
            String artifact = Objects.requireNonNull(ARTIFACTS.get(module));
            group.copy(root.resolve(module).resolve(PUBLISHED_POM), fileOf(artifact, "pom"));
            group.copy(jar(module, ""), fileOf(artifact, "jar"));
        }
    }

    /** The same for the Gradle plugin and its marker, which only a build with {@code -Dgradle.home} has. */
    public void copyGradlePluginTo(LocalRepository repository) throws IOException {
        Folder group = new Folder(repository.path().resolve("dev/pluginloader"));
        Path modules = root.resolve("gradle-plugin");
        String plugin = "pluginloader-gradle-plugin";
        group.copy(modules.resolve("marker/pom.xml"), fileOf("dev.pluginloader.gradle.plugin", "pom"));
        group.copy(modules.resolve("plugin").resolve(PUBLISHED_POM), fileOf(plugin, "pom"));
        group.copy(modules.resolve("plugin/target/" + plugin + "-" + version() + ".jar"), fileOf(plugin, "jar"));
    }

    private String fileOf(String artifact, String extension) throws IOException {
        return "%1$s/%2$s/%1$s-%2$s.%3$s".formatted(artifact, version(), extension);
    }

    private String pomValue(String element) throws IOException {
        return Pattern.compile("<" + Pattern.quote(element) + ">([^<]+)<")
                .matcher(Files.readString(root.resolve("pom.xml")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
