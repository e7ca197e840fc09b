package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static scenarios.Fixtures.CHECKOUT;

import harness.Command;
import harness.Folder;
import harness.GitRepository;
import harness.ProjectUnderTest;
import harness.Readme;
import harness.Server;
import harness.Toolchain;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A newcomer follows the README, with a fresh clone and an empty local Maven repository. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("slow")
class NewcomerIT {

    private Folder workspace;
    private Folder clone;
    private Toolchain machine;
    private GitRepository greeting;
    private String installLog;

    @BeforeAll
    void cloneTheProject() throws Exception {
        workspace = Fixtures.workspace("newcomer");
        machine = Fixtures.newMachine(workspace.folder("home"));
        greeting = Fixtures.feature(workspace, "greeting");
        clone = GitRepository.of(copyOfWorkingTree(workspace.folder("origin"))).cloneTo(workspace.folder("clone"));
        clone.write(".mvn/maven.config", String.join("\n", machine.repository().options()));
    }

    @Test
    @Order(1)
    void theDemoRunsFromTheReadmesCommand() throws Exception {
        try (Server demo = Server.start(shell(readmeCommand("demo-host")))) {
            assertThat(demo.get("/greet?name=Bob").body()).isEqualTo("Hello from host config! Name=Bob");
            assertThat(demo.send("POST", "/visits?name=Bob").body()).contains("Name=Bob", "\"visits\":1");
            assertThat(demo.send("POST", "/visits?name=Bob").body()).contains("\"visits\":2");
            assertThat(demo.get("/fortune").statusCode()).isEqualTo(404);
            assertThat(Fixtures.json(demo, "/actuator/features/visits")
                            .at("/dependsOn/0")
                            .asString())
                    .isEqualTo("greeting");
            assertThat(demo.get("/actuator/featuremap").body()).contains("3 LOADED", "1 DISABLED");
            assertThat(demo.get("/notes/").body()).contains("its own database");
        }
    }

    /** The demo's host is outside the reactor, so this is where the formatter, the linter and the nullness checker see it. */
    @Test
    void theDemosHostPassesTheChecks() throws Exception {
        install();
        assertThat(shell("./mvnw -f demo-host clean verify").run().output())
                .contains("spotless")
                .doesNotContain("[WARNING]");
    }

    @Test
    void installingSkipsEveryTest() throws Exception {
        assertThat(install()).contains("BUILD SUCCESS").doesNotContain("Tests run:");
    }

    @Test
    void theReadmesHostRunsAfterTheInstall() throws Exception {
        install();

        assertGreets(Host.fromReadme(workspace.folder("installed"), machine, greeting));
    }

    @Test
    void theReadmesHostRunsOnAnotherMachineFromTheDeployedJars() throws Exception {
        install();
        Folder other = workspace.folder("other-machine");

        assertGreets(Host.fromReadme(other, Fixtures.newMachine(other, deployed()), greeting));
    }

    @Test
    void onlyTheProductIsDeployed() throws Exception {
        install();

        assertThat(deployed()
                        .resolve("dev/pluginloader")
                        .toFile()
                        .list((folder, name) -> new File(folder, name).isDirectory()))
                .containsExactlyInAnyOrder(
                        "pluginloader-parent",
                        "pluginloader-contract",
                        "pluginloader-processor",
                        "pluginloader-spring-boot-starter",
                        "pluginloader-actuator");
        assertThat(jarsUnder(deployed())).hasSize(12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"contract", "runtime", "processor", "actuator"})
    void anotherBuildInAnotherFolderGivesTheSameBytes(String module) throws Exception {
        install();

        for (String suffix : List.of("", "-sources", "-javadoc")) {
            assertThat(new ProjectUnderTest(clone.path()).jar(module, suffix))
                    .as("If the working tree has leftovers of earlier builds, run clean first")
                    .hasSameBinaryContentAs(CHECKOUT.jar(module, suffix));
        }
    }

    /** Runs the README's install command once, as a deploy: that installs too, and saves a build. */
    private String install() throws Exception {
        if (installLog == null) {
            String command = readmeCommand("mvnw install").replace(" install ", " deploy ");
            installLog = shell(command + " \"-DaltDeploymentRepository=files::$DEPLOYED\"")
                    .withVariable("DEPLOYED", deployed().toUri().toString())
                    .run()
                    .output();
        }
        return installLog;
    }

    private Path deployed() {
        return workspace.resolve("deployed");
    }

    private static String readmeCommand(String containing) throws IOException {
        return Readme.of(CHECKOUT).snippet("sh", containing).strip();
    }

    private Command shell(String command) {
        String path = String.join(
                File.pathSeparator,
                machine.maven().getParent().toString(),
                machine.jdk().resolve("bin").toString(),
                System.getenv("PATH"));
        return new Command(
                        clone.path(),
                        List.of("sh", "-c", command),
                        machine.mvn(clone).environment())
                .withVariable("PATH", path)
                .withVariable("MAVEN_OPTS", Toolchain.QUICK_JVM);
    }

    private static void assertGreets(Host host) throws Exception {
        host.build();
        try (Server server = host.start()) {
            assertThat(server.get("/greet?name=Bob").body()).isEqualTo("Hello from the feature! Name=Bob");
            assertThat(Fixtures.json(server, "/actuator/features")
                            .at("/summary/loaded")
                            .asInt())
                    .isEqualTo(1);
        }
    }

    private static List<Path> jarsUnder(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".jar")).toList();
        }
    }

    /** A clone of the project's own repository would miss what is not committed yet. */
    private static Folder copyOfWorkingTree(Folder copy) throws IOException {
        Files.walkFileTree(CHECKOUT.root(), new SimpleFileVisitor<>() {

            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                boolean skipped =
                        !folder.equals(CHECKOUT.root()) && (folder.endsWith("target") || folder.endsWith(".git"));
                return skipped ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                // In a linked work tree, .git is a file that points to the real repository.
                if (!file.endsWith(".git")) {
                    copy.copy(file, CHECKOUT.root().relativize(file).toString());
                }
                return FileVisitResult.CONTINUE;
            }
        });
        return copy;
    }
}
