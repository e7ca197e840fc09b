package dev.pluginloader.actuator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.StandaloneHost;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/**
 * One host with a management port, behind a proxy whose headers Spring's filter reads. Each feature's main method
 * runs and closes a helper application first, which must change nothing.
 */
class StandaloneTests {

    private static final String EXPOSE = "management.endpoints.web.exposure.include=*";

    @TempDir
    static Path folder;

    private static StandaloneHost host;

    @BeforeAll
    static void start() {
        host = new StandaloneHost(folder)
                .feature("one", "context-path=/shop")
                .file("one", "application.properties", EXPOSE, "management.server.port=9090")
                .feature("two", "port=0", "required=false")
                .file("two", "application.properties", EXPOSE)
                .feature("three")
                .variable("MANAGEMENT_SERVER_PORT", "0")
                .variable("MANAGEMENT_SERVER_ADDRESS", "127.0.0.1")
                .settings(
                        EXPOSE,
                        "management.endpoint.health.show-details=always",
                        "management.endpoint.health.probes.enabled=true",
                        "server.forward-headers-strategy=framework")
                .start("--helper-first");
    }

    @AfterAll
    static void stop() throws IOException {
        host.close();
    }

    @Test
    void aFeaturesActuatorIsOnTheManagementPortAndOnNoOther() {
        assertThat(host.getManagement("/shop/actuator/env").body()).contains("sample.checkpoints");
        assertThat(host.getManagement("/two/actuator/prometheus").body()).contains("jvm_");
        assertThat(host.getManagement("/actuator/features").statusCode()).isEqualTo(200);

        assertThat(host.get("/shop/actuator/env").statusCode()).isEqualTo(404);
        assertThat(StandaloneHost.send(host.portOf("two"), "/actuator/env")
                        .join()
                        .statusCode())
                .isEqualTo(404);
        assertThat(host.getManagement("/shop/hello").statusCode()).isEqualTo(404);
    }

    @Test
    void theHostsForwardedHeaderFilterCoversAFeatureOnItsPortOnly() {
        assertThat(host.get("/shop/caller", "X-Forwarded-Proto", "https").body())
                .startsWith("https ");
        assertThat(StandaloneHost.send(host.portOf("two"), "/caller", "X-Forwarded-Proto", "https")
                        .join()
                        .body())
                .startsWith("http ");
    }

    @Test
    void theHostsHealthAsksAllFeaturesAtOnceAndIsDownOnlyWithARequiredOne() throws IOException {
        host.hold("one", "health").hold("two", "health");

        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(health()).containsExactly("UP", "UNKNOWN", "UNKNOWN", "UP"));
        assertThat(health()).containsExactly("UP", "UNKNOWN", "UNKNOWN", "UP");
        assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(thread -> thread.getName().equals("pluginloader-health-one"))
                .hasSize(1);

        host.fail("two", "health").release("two", "health");
        host.release("one", "health");
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(health()).containsExactly("UP", "UP", "DOWN", "UP"));

        host.fail("one", "health");
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(health()).containsExactly("DOWN", "DOWN", "DOWN", "UP"));
        host.hold("one", "health");
        assertThat(health()).as("A check that hangs does not end that").startsWith("DOWN", "DOWN");
        assertThat(host.getManagement("/actuator/health/liveness").statusCode()).isEqualTo(200);
        host.release("one", "health");
    }

    private static List<String> health() {
        JsonNode health =
                RunningHost.parse(host.getManagement("/actuator/health").body());
        return Stream.concat(
                        Stream.of(health.path("status")),
                        health.at("/components/features/details").valueStream().map(feature -> feature.path("health")))
                .map(JsonNode::asString)
                .toList();
    }

    @Test
    void everyRequestCountsOnceWithItsOutcome() {
        List.of("/three", "/three/hello", "/three/later").forEach(host::get);
        host.fail("three", "request");
        List.of("/three/hello", "/three/later").forEach(host::get);
        host.manager().stop("three");
        host.get("/three/hello");
        assertThat(host.getManagement("/three/actuator/health").statusCode()).isEqualTo(503);
        host.manager().start("three");
        assertThat(host.getManagement("/three/actuator/health").statusCode()).isEqualTo(200);

        await().untilAsserted(() -> assertThat(host.context()
                        .getBean(MeterRegistry.class)
                        .get("http.server.requests")
                        .tag("feature", "three")
                        .timers())
                .map(StandaloneTests::describe)
                .containsExactlyInAnyOrder(
                        "1 UNKNOWN 302 none",
                        "1 /hello 200 none",
                        "1 /later 200 none",
                        "1 /hello 500 IllegalStateException",
                        "1 /later 500 IllegalStateException",
                        "1 UNKNOWN 503 none"));
    }

    private static String describe(Timer timer) {
        return timer.count() + " "
                + Stream.of("uri", "status", "error").map(timer.getId()::getTag).collect(Collectors.joining(" "));
    }
}
