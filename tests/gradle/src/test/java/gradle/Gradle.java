package gradle;

import harness.Command;
import harness.Folder;
import harness.LocalRepository;
import harness.ProjectUnderTest;
import harness.Readme;
import harness.Toolchain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A Gradle installation with a user home of the tests' own, whose local Maven repository has the packaged artifacts. */
record Gradle(Path home) {

    static final ProjectUnderTest CHECKOUT =
            new ProjectUnderTest(Path.of("../..").toAbsolutePath().normalize());

    /** Kept for a look after a failure. */
    private static final Path WORK = Path.of("target/it").toAbsolutePath();

    static List<Gradle> all() {
        return Stream.of("gradle.home", "it.other.gradle")
                .flatMap(property -> Stream.ofNullable(System.getProperty(property)))
                .map(home -> new Gradle(CHECKOUT.root().resolve(home)))
                .toList();
    }

    static void install() throws IOException {
        LocalRepository repository = LocalRepository.in(new Folder(WORK), List.of(), List.of());
        CHECKOUT.copyArtifactsTo(repository);
        CHECKOUT.copyGradlePluginTo(repository);
        Folder.fresh(WORK.resolve("build-cache"));
        new Folder(WORK.resolve("user-home")).write("gradle.properties", """
                org.gradle.jvmargs=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms512m -Xmx1g
                org.gradle.daemon.idletimeout=300000
                org.gradle.welcome=never
                """);
    }

    /** A block of the README, which is meant for both DSLs. */
    static String snippet(String containing) throws IOException {
        return Readme.of(CHECKOUT).snippet("kotlin", containing);
    }

    Folder workspace(String name) throws IOException {
        return Folder.fresh(WORK.resolve(name + "-" + version()));
    }

    String version() throws IOException {
        try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
            return jars.map(jar -> jar.getFileName().toString())
                    .filter(name -> name.startsWith("gradle-core-api-"))
                    .map(name -> name.replaceAll("^gradle-core-api-|\\.jar$", ""))
                    .findFirst()
                    .orElseThrow();
        }
    }

    Command in(Folder project, String... arguments) {
        return Command.of(
                        project.path(),
                        home.resolve("bin/gradle").toString(),
                        "--console=plain",
                        "-Dmaven.repo.local=" + WORK.resolve("repository"))
                .with(arguments)
                .withVariable("JAVA_HOME", Toolchain.currentJdk().toString())
                .withVariable("GRADLE_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
                .withVariable("GRADLE_USER_HOME", WORK.resolve("user-home").toString())
                .withVariable("PLUGINLOADER_CACHE", WORK.resolve("git-cache").toString());
    }

    /** The source folders and libraries of a project as an IDE gets them, through the Tooling API of this Gradle. */
    String eclipseModelOf(Folder project) throws IOException, InterruptedException {
        Folder client = workspace("tooling-client").write("Client.java", """
                import java.io.File;
                import org.gradle.tooling.*;
                import org.gradle.tooling.model.eclipse.EclipseProject;

                class Client {
                    public static void main(String[] arguments) {
                        try (ProjectConnection gradle = GradleConnector.newConnector()
                                .useInstallation(new File(arguments[0])).forProjectDirectory(new File(".")).connect()) {
                            EclipseProject model = gradle.model(EclipseProject.class).withArguments(arguments[1]).get();
                            model.getSourceDirectories().forEach(each -> System.out.println("source " + each.getPath()));
                            model.getClasspath().forEach(each -> System.out.println("library " + each.getFile().getName()));
                        }
                        System.exit(0);
                    }
                }""");
        List<String> line = List.of(
                Toolchain.currentJdk().resolve("bin/java").toString(),
                "-cp",
                home.resolve("lib/*").toString(),
                client.resolve("Client.java").toString(),
                home.toString(),
                "-Dmaven.repo.local=" + WORK.resolve("repository"));
        return new Command(project.path(), line, in(project).environment())
                .run()
                .output();
    }

    /** Only the daemons of the tests' user home hear this. */
    void stop() throws IOException, InterruptedException {
        in(new Folder(WORK), "--stop").run();
    }
}
