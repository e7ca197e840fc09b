package scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import harness.Command;
import harness.Folder;
import harness.GitRepository;
import harness.Server;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The loop of a host's developer, and hosts with less than the README's set-up. */
@Tag("slow")
class DevelopmentIT {

    @Test
    void devToolsRestartsWithTheCommitThatWasPushedMeanwhile() throws Exception {
        Folder workspace = Fixtures.workspace("devtools");
        GitRepository greeting = Fixtures.feature(workspace, "greeting");
        String services = "META-INF/services/java.lang.Runnable";
        greeting.resource(services, "feature.Task\n");
        greeting.commit();
        Host host = Host.fromReadme(workspace, Fixtures.toolchain(), greeting)
                .withDependency("org.springframework.boot", "spring-boot-devtools");
        host.folder()
                .write("src/main/resources/.restart", "")
                .write("src/main/resources/" + services, "host.Task\n")
                .replace(
                        Host.YAML,
                        "branch: main",
                        "dependencies: com.google.code.gson:gson"); // Now the host runs under a view.
        Command run = host.mvn("spring-boot:run")
                .withVariable("SPRING_DEVTOOLS_RESTART_TRIGGERFILE", ".restart")
                .withVariable("SPRING_DEVTOOLS_LIVERELOAD_ENABLED", "false");

        try (Server server = Server.start(run)) {
            assertThat(server.get("/greet?name=Bob").body()).isEqualTo("Hello from the feature! Name=Bob");

            assertThat(host.folder().read("target/classes/" + services))
                    .as("The forked build keeps the merged file")
                    .contains("host.Task", "feature.Task");

            greeting.replace("src/main/java/com/acme/greeting/GreetingService.java", " Name=", " Guest=");
            greeting.commit();
            host.mvn("compile", "-Dmaven.resources.skip").run();
            host.folder().write("target/classes/.restart", "now");
            server.awaitStart(2);

            assertThat(server.get("/greet?name=Bob").body()).isEqualTo("Hello from the feature! Guest=Bob");
            assertThat(Fixtures.json(server, "/actuator/features")
                            .at("/features/0/source/commit")
                            .asString())
                    .isEqualTo(greeting.head());
            assertThat(server.output()).contains("restartedMain").doesNotContain(" ERROR ");
        }
    }

    @Test
    void aHostOfTheOlderPluginloaderNeedsOnlyNewCoordinates() throws Exception {
        Folder workspace = Fixtures.workspace("existing");
        GitRepository greeting = Fixtures.feature(workspace, "greeting");
        Host host = Host.fromReadme(workspace, Fixtures.toolchain(), greeting)
                .withReleasedPom()
                .without("Recompiles", "plugin")
                .without("Optional", "dependency");
        host.folder().write(Host.YAML, """
                pluginloader:
                  enabled: true
                  features:
                    - repository: %s
                      branch: main
                      packages:
                        - com.acme.greeting
                greeting:
                  message: Hello from host config!
                """.formatted(greeting.url()));
        host.build();

        assertThat(host.jarEntries()).noneMatch(entry -> entry.contains("actuator"));
        try (Server server = host.start()) {
            assertThat(server.get("/greet?name=Bob").body()).isEqualTo("Hello from host config! Name=Bob");
        }
    }
}
