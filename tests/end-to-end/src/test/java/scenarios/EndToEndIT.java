package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static scenarios.Fixtures.json;

import harness.Folder;
import harness.GitRepository;
import harness.Server;
import harness.Toolchain;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** From two Git repositories to HTTP answers, with the same jars on each supported Boot, Maven and JDK. */
@ParameterizedClass(name = "Boot {0}, Maven {1}, {2}")
@MethodSource("versions")
record EndToEndIT(String boot, String maven, Path jdk) {

    private static GitRepository greeting;
    private static Host host;
    private static String buildLog;

    /** {@code -Dit.other.jdk} names the home of a second JDK to run on as well. */
    static Stream<Arguments> versions() {
        Stream<Arguments> here = Stream.of(
                Arguments.of("4.2.0", "3.8.7", Toolchain.currentJdk()),
                Arguments.of("3.5.16", "3.9.16", Toolchain.currentJdk()));
        String other = System.getProperty("it.other.jdk", "");
        return other.isEmpty() ? here : Stream.concat(here, Stream.of(Arguments.of("4.2.0", "3.9.16", Path.of(other))));
    }

    @BeforeParameterizedClassInvocation
    static void build(String boot, String maven, Path jdk) throws Exception {
        Folder workspace = Fixtures.workspace("boot-" + boot + "-maven-" + maven);
        greeting = Fixtures.feature(workspace, "greeting");
        GitRepository extras = Fixtures.feature(workspace, "extras");
        host = Host.fromReadme(workspace, Fixtures.toolchain(maven, jdk), greeting)
                .onBoot(boot)
                .withDependency("org.springframework.boot", "spring-boot-starter-webflux")
                .withDependency("io.micrometer", "micrometer-registry-prometheus");
        host.folder()
                .replace(Host.YAML, "      branch: main\n", """
                      branch: main
                    - {name: farewell, repository: "%1$s", packages: [com.acme.farewell]}
                    - {name: mail, repository: "%1$s", packages: [com.acme.mail], required: false}
                  health.down-on-failure: false

                greeting.message: Hello from host config!
                management.endpoint.health.show-details: always
                """.formatted(extras.url()))
                .replace(Host.YAML, "featuremap", "featuremap, info, prometheus");
        buildLog = host.build();
    }

    @Test
    void theBuildNamesTheCommitAndPackagesNothingOfTheProcessor() throws Exception {
        assertThat(buildLog)
                .containsPattern("greeting.*main.*" + greeting.head().substring(0, 7))
                .doesNotContain("\tat ");
        assertThat(host.jarEntries())
                .contains(
                        "BOOT-INF/lib/spring-boot-" + boot + ".jar",
                        "BOOT-INF/classes/generated/GreetingDescriptor.class")
                .noneMatch(Pattern.compile("(?i)jgit|sshd|pluginloader.processor|lib/maven-")
                        .asPredicate());
    }

    @Test
    void theHostServesItsFeaturesAndReportsOnThem() throws Exception {
        try (Server server = host.start()) {
            assertThat(server.get("/greet?name=Bob").body()).isEqualTo("Hello from host config! Name=Bob");
            assertThat(server.get("/farewell").body()).isEqualTo("Hello from host config! Name=Bob, and goodbye");
            assertThat(server.get("/actuator/featuremap").body()).contains("farewell needs greeting", greeting.head());

            JsonNode details = json(server, "/actuator/features/greeting");
            assertThat(details.at("/source/commit").asString()).isEqualTo(greeting.head());
            assertThat(details.at("/source/ref").asString()).isEqualTo("main");
            assertThat(details.at("/properties/0/origin").asString()).contains("application.yml");
            assertThat(json(server, "/actuator/info")
                            .at("/features/greeting/commit")
                            .asString())
                    .isEqualTo(greeting.head());
            assertThat(json(server, "/actuator/features").get("features"))
                    .filteredOn(feature -> feature.has("reason"))
                    .isNotEmpty()
                    .allMatch(failed -> failed.has("source"));
            assertThat(json(server, "/actuator/features").at("/summary/loaded").asInt())
                    .isEqualTo(2);

            JsonNode health = json(server, "/actuator/health");
            assertThat(health.get("status").asString()).isEqualTo("UP");
            assertThat(health.at("/components/features/details/mail/status").asString())
                    .isEqualTo("FAILED");
            assertFarewellWasMetered(server);
        }
    }

    @Test
    void aFlagSwitchesAFeatureOffWithoutARebuild() throws Exception {
        try (Server server = Server.start(host.java("-jar", Host.JAR, "--pluginloader.feature.mail.enabled=false")
                .withVariable("PLUGINLOADER_FEATURE_FAREWELL_ENABLED", "false"))) {
            assertThat(server.get("/farewell").statusCode()).isEqualTo(404);
            assertThat(server.get("/greet?name=Bob").statusCode()).isEqualTo(200);
            assertThat(json(server, "/actuator/features")
                            .at("/summary/disabled")
                            .asInt())
                    .isEqualTo(2);
        }
    }

    @Test
    void onWebFluxAFailedFeatureCanTurnHealthDown() throws Exception {
        try (Server server = host.start(
                "--spring.main.web-application-type=reactive", "--pluginloader.health.down-on-failure=true")) {
            assertThat(server.get("/farewell").statusCode()).isEqualTo(200);
            assertThat(server.get("/actuator/health").statusCode()).isEqualTo(503);
            assertFarewellWasMetered(server);
        }
    }

    private static void assertFarewellWasMetered(Server server) {
        await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
            JsonNode farewell = json(server, "/actuator/features/farewell");
            assertThat(farewell.at("/routes/0/path").asString()).isEqualTo("/farewell");
            assertThat(farewell.at("/metrics/requests").asInt()).isEqualTo(1);
            assertThat(server.get("/actuator/prometheus").body())
                    .contains("pluginloader_feature_status{feature=\"farewell\",status=\"LOADED\"} 1.0")
                    .containsPattern("http_server_requests_seconds_count\\{.*feature=\"farewell\"");
        });
    }
}
