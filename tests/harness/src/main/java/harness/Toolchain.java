package harness;

import java.io.IOException;
import java.nio.file.Path;

/**
 * What a host is built and run with.
 *
 * @param maven the {@code mvn} or {@code mvnw} to call
 * @param gitCache where the processor keeps what it fetched, in place of the user's cache
 */
public record Toolchain(Path maven, Path jdk, LocalRepository repository, Path gitCache) {

    /** For a short-lived JVM, in which the optimising compiler costs more than it gives back. */
    public static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    /** Returns the Maven and the JDK that run the tests, with a repository and a Git cache in that folder. */
    public static Toolchain ofThisBuild(Folder folder) throws IOException {
        return new Toolchain(
                currentMaven(),
                currentJdk(),
                LocalRepository.linkedTo(Path.of(System.getProperty("it.downloads")), folder),
                folder.resolve("git-cache"));
    }

    public static Path currentMaven() {
        return Path.of(System.getProperty("maven.home"), "bin", "mvn");
    }

    public static Path currentJdk() {
        return Path.of(System.getProperty("java.home"));
    }

    public Command mvn(Folder project, String... arguments) {
        return Command.of(project.path(), maven.toString())
                .with(repository.options().toArray(String[]::new))
                .with(arguments)
                .withVariable("JAVA_HOME", jdk.toString())
                .withVariable("PLUGINLOADER_CACHE", gitCache.toString());
    }

    public Command java(Folder project, String... arguments) {
        return Command.of(project.path(), jdk.resolve("bin/java").toString()).with(arguments);
    }
}
