package harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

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

    /** The same for the processor's own tests, with only that module and its contract in the repository. */
    public static Toolchain withProcessor(Path folder) throws IOException {
        Toolchain tools = ofThisBuild(new Folder(folder));
        new ProjectUnderTest(Path.of("..")).copyArtifactsTo(tools.repository(), List.of("contract", "processor"));
        return tools;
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

    /** A call of Maven for a build of a few seconds. */
    public Command quickMvn(Folder project, String... arguments) {
        return mvn(project, arguments).withVariable("MAVEN_OPTS", QUICK_JVM);
    }

    public Command.Result run(Folder project, String... arguments) {
        return Unchecked.call(quickMvn(project, arguments)::attempt);
    }

    public Command java(Folder project, String... arguments) {
        return Command.of(project.path(), jdk.resolve("bin/java").toString()).with(arguments);
    }
}
