package scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import harness.Command;
import harness.Folder;
import harness.GitRepository;
import harness.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.FileSystemUtils;

/** The application under {@code src/test/workshop}, twice in one host: on Boot 4 from the jar, on Boot 3 extracted. */
@ParameterizedClass(name = "Boot {0}")
@ValueSource(strings = {"4.2.0", "3.5.16"})
record TwinsIT(String boot) {

    private static Command launch;
    private static Server server;

    @BeforeParameterizedClassInvocation
    static void start(String boot) throws Exception {
        Folder workspace = Fixtures.workspace("twins-" + boot);
        Folder workshop = workspace.folder("workshop");
        FileSystemUtils.copyRecursively(Path.of("src/test/workshop"), workshop.path());
        boolean older = boot.startsWith("3");
        if (older) {
            workshop.replace(Host.POM, "4.2.0", boot)
                    .replace(Host.POM, "5.1.0", "4.3.0")
                    .replace(Host.POM, "tools.jackson", "com.fasterxml.jackson")
                    .replace(
                            Host.POM,
                            "org.springframework.boot</groupId>\n      <artifactId>spring-boot-starter-flyway",
                            "org.flywaydb</groupId><artifactId>flyway-core");
        }
        Host host = Host.fromReadme(workspace, Fixtures.toolchain(), Fixtures.feature(workspace, "greeting"))
                .onBoot(boot);
        host.folder()
                .replace(Host.YAML, "      branch: main\n", """
                            - {name: red, repository: "%1$s", standalone: true, accept: [unreached-setting]}
                            - {name: blue, repository: "%1$s", standalone: true, properties: {colour: of its entry}}
                        """.formatted(
                                GitRepository.of(workshop).url()))
                .write("config/application.properties", "host.secret=in a file\ncolour=of the host");
        host.build();
        if (older) {
            host.java("-Djarmode=tools", "-jar", Host.JAR, "extract", "--destination", "app")
                    .run();
        }
        launch = host.java("-jar", older ? "app/shop-1.0.jar" : Host.JAR)
                .withVariable("SPRING_APPLICATION_JSON", "{\"host.secret\": \"in a variable\"}");
        server = Server.start(launch);
    }

    @AfterParameterizedClassInvocation
    static void stop() throws IOException {
        server.close();
    }

    @Test
    void eachHasItsMigrationsAndKeepsItsQuartzJobs() throws Exception {
        assertThat(server.get("/red/tools").body()).isEqualTo("[\"saw\"]");
        assertThat(server.get("/blue/tools").body()).isEqualTo("[\"saw\"]");
        assertThat(server.get("/red/jobs?name=paint").body()).isEqualTo("[\"paint\"]");
        assertThat(server.get("/blue/jobs?name=polish").body()).isEqualTo("[\"polish\"]");
    }

    @Test
    void aLoginTokenOfOneIsNoLoginInTheOther() throws Exception {
        String token =
                server
                        .send("POST", "/red/login?username=user&password=secret")
                        .headers()
                        .allValues("Set-Cookie")
                        .stream()
                        .filter(cookie -> cookie.startsWith("remember-me="))
                        .findFirst()
                        .orElseThrow()
                        .split(";", -1)[0];

        assertThat(server.get("/red/vault", "Cookie", token).body()).isEqualTo("gold");
        assertThat(server.get("/blue/vault", "Cookie", token).statusCode()).isEqualTo(302);
        assertThat(server.output()).containsPattern("\\[red].*The vault is open");
    }

    @Test
    void graphQlAndJasperAnswer() throws Exception {
        assertThat(Server.send(
                                server.port(),
                                "POST",
                                "/blue/graphql",
                                "{\"query\":\"{level}\"}",
                                "Content-Type",
                                "application/json")
                        .body())
                .contains("\"level\":7");
        assertThat(server.get("/red/sum.jsp").body().strip()).isEqualTo("3");
    }

    /** Boot 3 looks for no modules. Spring does in the host, which lacks what this one links to. */
    @Test
    void aJacksonModuleIsTheFeaturesOwn() throws Exception {
        assertThat(server.get("/red/plank").body()).isEqualTo(boot.startsWith("3") ? "{\"present\":true}" : "2");
    }

    @Test
    void aRefreshBringsNothingOfTheHost() throws Exception {
        assertThat(server.get("/red/refresh").body()).isEqualTo("of its file, null");
        assertThat(server.get("/blue/refresh").body()).isEqualTo("of its entry, null");
    }

    @Test
    void aSignalWhileOneHangsInItsStartStillClosesTheOther() throws Exception {
        try (ServerSocket gate = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Command.Running host = launch.with("--pluginloader.feature.blue.properties.gate=" + gate.getLocalPort())
                        .start()) {
            gate.setSoTimeout(120_000);
            Socket hanging = gate.accept();
            try (hanging) {
                host.process().destroy();

                assertThat(host.process().onExit()).succeedsWithin(Duration.ofMinutes(1));
                assertThat(host.output()).containsPattern("\\[red].*The bench is tidy");
            }
        }
    }
}
