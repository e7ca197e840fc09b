package dev.pluginloader.internal.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.internal.shared.errors.Secrets;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpointConfig;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import kit.StandaloneHost;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.availability.LivenessState;
import org.springframework.boot.availability.ReadinessState;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.web.context.WebApplicationContext;
import sample.Greeter;

/** Starts and stops in which a feature hangs or fails. */
@Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@ExtendWith(OutputCaptureExtension.class)
class LifecycleTests {

    private static final Duration LONG = Duration.ofMinutes(1);

    private StandaloneHost host;

    @BeforeEach
    void create(@TempDir Path folder) {
        host = new StandaloneHost(folder);
    }

    @AfterEach
    void close() throws IOException {
        host.close();
    }

    @Test
    void featuresReturnWhenTheHostIsStoppedAndStartedButNotOneThatAnOperatorStopped() {
        host.feature("one")
                .feature("two", "lazy=true")
                .feature("three", "lazy=true")
                .start();
        host.manager().stop("three");

        host.context().stop();
        assertThat(host.view("one").status()).isEqualTo(FeatureStatus.STOPPED);
        host.context().start();

        assertThat(host.get("/one/hello").body()).isEqualTo("hello");
        assertThat(host.view("two").status()).isEqualTo(FeatureStatus.LOADED);
        assertThat(host.hasReached("two", "constructor")).isFalse();
        assertThat(host.get("/three/hello").statusCode()).isEqualTo(503);
    }

    @Test
    void aRequiredFeatureWhoseRunnerFailsLateStopsTheHost(CapturedOutput output) throws IOException {
        host.feature("one")
                .settings("pluginloader.startup.warn-after=0s")
                .hold("one", "runner")
                .fail("one", "runner")
                .start();
        assertThat(host.get("/one/hello").body()).isEqualTo("hello");

        host.release("one", "runner");

        await().atMost(LONG).until(() -> !host.context().isActive());
        assertThat(output).contains("The host stops, because the required feature 'one' has failed");
        assertThat(output.getAll().lines().filter(line -> line.contains("Start-up has waited")))
                .hasSizeBetween(1, 8);
    }

    @Test
    void aLateFailureEndsTheHostsOwnProcessWithTheExitCodeOne(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("host.log");
        Process process = launch(FailsLate.class, folder);
        try {
            assertThat(process.onExit()).succeedsWithin(LONG);
            assertThat(log).content().contains("The host stops").doesNotContain("Exception in thread \"main\"");
            assertThat(process.exitValue()).isEqualTo(1);
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void sigtermWhileOneFeatureStartsClosesThoseThatServe(@TempDir Path folder) throws Exception {
        StandaloneHost watched = new StandaloneHost(folder);
        Process process = launch(Hangs.class, folder);
        try {
            watched.awaitReached("two", "constructor");

            process.destroy();

            assertThat(process.onExit()).succeedsWithin(LONG);
            assertThat(watched.hasReached("one", "destroy")).isTrue();
        } finally {
            process.destroyForcibly();
        }
    }

    private static Process launch(Class<?> main, Path folder) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        main.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("host.log").toFile())
                .start();
    }

    static final class Hangs {

        public static void main(String[] args) {
            new StandaloneHost(Path.of(args[0]))
                    .feature("one")
                    .feature("two")
                    .hold("two", "constructor")
                    .start();
        }
    }

    static final class FailsLate {

        public static void main(String[] args) throws IOException {
            new StandaloneHost(Path.of(args[0]))
                    .feature("one")
                    .settings("pluginloader.startup.warn-after=0s")
                    .hold("one", "runner")
                    .fail("one", "runner")
                    .start()
                    .release("one", "runner");
        }
    }

    @Test
    void theHostIsLiveButNotReadyWhileItWaitsForAnOptionalFeature() throws IOException {
        host.feature("one", "required=false")
                .settings("pluginloader.startup.timeout=1h")
                .hold("one", "constructor");
        CompletableFuture<StandaloneHost> starting =
                CompletableFuture.supplyAsync(host::start, work -> new Thread(work).start());

        host.awaitReached("one", "constructor");
        assertThat(host.availability()).containsExactly(LivenessState.CORRECT);

        host.release("one", "constructor");
        assertThat(starting.join().availability()).endsWith(ReadinessState.ACCEPTING_TRAFFIC);
    }

    @Test
    void aRequiredFeatureThatFailsAtOnceFailsTheStart() {
        assertThatThrownBy(() -> host.feature("one").fail("one", "constructor").start())
                .hasStackTraceContaining("Feature 'one' failed to start");
    }

    @Test
    void anOptionalFeatureThatHangsLetsTheHostStartAndAnswers503UntilItRuns() throws IOException {
        host.feature("one", "required=false")
                .feature("two", "depends-on=one")
                .feature("three")
                .settings("pluginloader.startup.timeout=200ms", "pluginloader.startup.warn-after=100ms")
                .hold("one", "constructor")
                .start();

        assertThat(host.get("/three/hello").body()).isEqualTo("hello");
        assertThat(host.get("/one/hello").statusCode()).isEqualTo(503);
        assertThat(host.get("/two/hello").statusCode()).isEqualTo(503);
        assertThat(host.view("one").warnings()).anyMatch(warning -> warning.contains("has not started within"));

        host.release("one", "constructor");
        await().atMost(LONG).until(() -> host.get("/two/hello").statusCode() == 200);
        assertThat(host.view("one").warnings()).isEmpty();
    }

    @Test
    void anOptionalFeatureThatHangsWhileTheHostWaitsForItsExportsFails() {
        host.feature("one", "required=false", "exports=sample.SampleApplication")
                .settings("pluginloader.startup.timeout=200ms", "pluginloader.startup.warn-after=100ms")
                .hold("one", "constructor")
                .start();

        assertThat(host.view("one").status()).isEqualTo(FeatureStatus.FAILED);
        assertThat(host.view("one").reason().orElseThrow()).contains("has not started within");
        assertThat(host.get("/one/hello").statusCode()).isEqualTo(503);
    }

    @Test
    void requestsThatWaitForAStartTakeNoThreadsFromSiblingsAndAStopEndsTheirWait() throws IOException {
        host.feature("one")
                .feature("two", "lazy=true")
                .settings(
                        "server.tomcat.threads.max=2",
                        "server.tomcat.threads.min-spare=1",
                        "pluginloader.startup.timeout=1h")
                .hold("two", "constructor")
                .start();
        List<CompletableFuture<HttpResponse<String>>> waiting =
                Stream.generate(() -> host.send("/two/hello")).limit(12).toList();
        host.awaitReached("two", "constructor");

        assertThat(host.get("/one/hello").body()).isEqualTo("hello");
        assertThat(waiting).noneMatch(CompletableFuture::isDone);

        host.manager().stop("two");
        assertThat(waiting).allMatch(request -> request.join().statusCode() == 503);
        host.release("two", "constructor");
        assertThat(host.manager().start("two").status()).isEqualTo(FeatureStatus.LOADED);
        assertThat(host.get("/two/hello").body()).isEqualTo("hello");

        host.fail("two", "constructor");
        assertThat(host.manager().restart("two").status()).isEqualTo(FeatureStatus.FAILED);
        assertThat(host.get("/one/hello").body())
                .as("The operator is told of that failure, and the host goes on")
                .isEqualTo("hello");
    }

    @Test
    void requestsThatHangInAFeatureLeaveThreadsForTheOthersAndAllFinishLater() throws IOException {
        host.feature("one")
                .feature("two")
                .settings("server.tomcat.threads.max=2", "server.tomcat.threads.min-spare=1")
                .hold("two", "request")
                .start();
        List<CompletableFuture<HttpResponse<String>>> hanging =
                Stream.generate(() -> host.send("/two/hello")).limit(12).toList();
        host.awaitReached("two", "request");

        assertThat(host.get("/one/hello").body()).isEqualTo("hello");
        assertThat(host.get("/of-the-host").statusCode()).isEqualTo(404);
        assertThat(hanging).noneMatch(CompletableFuture::isDone);

        host.release("two", "request");
        assertThat(hanging).allMatch(request -> request.join().body().equals("hello"));
    }

    @Test
    void featuresCloseSideBySideButAfterTheirDependantsAndOneThatHangsIsLeftBehind(CapturedOutput output)
            throws IOException {
        host.feature("one")
                .feature("two", "depends-on=one")
                .feature("three")
                .file("three", "application.properties", "spring.lifecycle.timeout-per-shutdown-phase=0s")
                .hold("two", "request")
                .hold("three", "destroy")
                .start();
        CompletableFuture<HttpResponse<String>> inFlight = host.send("/two/hello");
        host.awaitReached("two", "request");

        CompletableFuture<Void> closing = CompletableFuture.runAsync(host.context()::close);
        host.awaitReached("three", "destroy");
        assertThat(host.hasReached("one", "destroy")).isFalse();
        host.release("two", "request");

        assertThat(inFlight.join().body()).isEqualTo("hello");
        closing.join();
        assertThat(host.hasReached("one", "destroy")).isTrue();
        assertThat(output).contains("Feature 'three' has not closed within 5 s");
    }

    @Test
    void aFeatureThatTheHostNeedsThroughAnotherClosesAfterThatOne() throws IOException {
        host.feature("one")
                .feature("two", "depends-on=one", "exports=sample.SampleApplication")
                .hold("two", "destroy")
                .start();

        CompletableFuture<Void> closing = CompletableFuture.runAsync(host.context()::close);
        host.awaitReached("two", "destroy");
        assertThat(host.hasReached("one", "destroy")).isFalse();
        host.release("two", "destroy");

        closing.join();
        assertThat(host.hasReached("one", "destroy")).isTrue();
    }

    @Test
    void twoFeaturesUnderLoadLoseNoRequestWhileAThirdRestartsHangsAndFails() throws IOException {
        host.feature("one").feature("two").feature("three", "required=false").start();
        AtomicBoolean loaded = new AtomicBoolean(true);
        List<CompletableFuture<List<Integer>>> clients = Stream.of("one", "two", "one", "two", "three")
                .map(feature -> CompletableFuture.supplyAsync(
                        () -> Stream.generate(
                                        () -> host.get("/" + feature + "/hello").statusCode())
                                .takeWhile(status -> loaded.get())
                                .toList(),
                        work -> new Thread(work).start()))
                .toList();

        assertThat(host.manager().restart("three").status()).isEqualTo(FeatureStatus.LOADED);
        host.hold("three", "constructor").forget("three", "constructor");
        CompletableFuture<Feature> hanging =
                CompletableFuture.supplyAsync(() -> host.manager().restart("three"));
        host.awaitReached("three", "constructor");
        assertThat(host.get("/one/hello").body()).isEqualTo("hello");
        host.fail("three", "constructor").release("three", "constructor");
        assertThat(hanging.join().status()).isEqualTo(FeatureStatus.FAILED);
        loaded.set(false);

        assertThat(clients.subList(0, 4))
                .allSatisfy(client -> assertThat(client.join()).isNotEmpty().containsOnly(200));
        assertThat(clients.get(4).join()).isSubsetOf(200, 503);
    }

    @Test
    void theEndOfTheGracePeriodEndsAnUploadAndAnAsynchronousRequest() throws IOException {
        host.feature("one")
                .file("one", "application.properties", "spring.lifecycle.timeout-per-shutdown-phase=100ms")
                .start();
        CompletableFuture<HttpResponse<String>> waiting = host.send("/one/never?millis=600000");
        host.awaitReached("one", "request");
        int port = host.context().getEnvironment().getRequiredProperty("local.server.port", Integer.class);
        try (Socket client = new Socket(InetAddress.getLoopbackAddress(), port)) {
            Writer upload = new OutputStreamWriter(client.getOutputStream(), StandardCharsets.US_ASCII);
            upload.append("POST /one/upload HTTP/1.1\r\nHost: x\r\nContent-Length: 4\r\n\r\nab")
                    .flush();
            host.awaitReached("one", "upload");

            host.manager().restart("one");
            upload.append("cd").flush();

            host.awaitReached("one", "broken");
            assertThat(new String(client.getInputStream().readAllBytes(), StandardCharsets.US_ASCII))
                    .doesNotContain("HTTP/1.1 200");
        }
        assertThat(waiting.handle((answer, broken) -> answer != null && answer.statusCode() == 200))
                .succeedsWithin(Duration.ofSeconds(30))
                .isEqualTo(false);
        assertThat(host.get("/one/hello").body()).isEqualTo("hello");
    }

    @Test
    void aRequestThatTimesOutIsReportedOnce() {
        List<Integer> reported = new CopyOnWriteArrayList<>();
        host.feature("one")
                .start()
                .view("one")
                .standalone()
                .orElseThrow()
                .onRequest(request -> reported.add(request.status()));

        assertThat(host.get("/one/never?millis=1").statusCode()).isEqualTo(503);
        host.get("/one/hello");

        await().untilAsserted(() -> assertThat(reported).containsExactlyInAnyOrder(503, 200));
    }

    @Test
    void aMainMethodChoosesItsConfigurationFile() {
        host.feature("one").file("one", "elsewhere.properties", "colour=green").start("--own-location");

        assertThat(host.get("/one/property?name=colour").body()).isEqualTo("green");
    }

    @Test
    void aFeatureThatClosesItsOwnContextAnswers503OnItsPort() {
        int port = host.feature("one", "port=0").start().portOf("one");

        StandaloneHost.send(port, "/quit").join();

        await().atMost(LONG)
                .ignoreExceptions()
                .until(() -> StandaloneHost.send(port, "/hello").join().statusCode() == 503);
        assertThat(host.view("one").status()).isEqualTo(FeatureStatus.STOPPED);
    }

    @Test
    void anExportedRunnerIsInjectedByItsInterfaceToo() throws IOException {
        host.feature("one", "exports=sample").start();

        assertThat(host.context().getBean(Greeter.class).hello()).isEqualTo("hello");
        assertThat(host.context().getBeanNamesForType(ApplicationRunner.class))
                .noneMatch(name -> name.startsWith("one."));
    }

    @Test
    void aSecretOfItsOwnConfigTreeIsMasked(@TempDir Path secrets) throws IOException {
        Files.writeString(secrets.resolve("db.password"), "hunter22");
        host.feature("one")
                .file("one", "application.properties", "spring.config.import=configtree:" + secrets + "/")
                .start();

        assertThat(Secrets.of(host.view("one"), host.context().getEnvironment()).mask("Wrong: hunter22"))
                .doesNotContain("hunter22");
    }

    public static class Silent extends Endpoint {

        @Override
        public void onOpen(Session session, EndpointConfig config) {}
    }

    @Test
    void aWebSocketEndsBeforeTheBeansAreDestroyed() throws Exception {
        host.feature("one").hold("one", "destroy").start();
        WebApplicationContext own = (WebApplicationContext)
                host.view("one").standalone().orElseThrow().context().orElseThrow();
        ((ServerContainer) own.getServletContext().getAttribute(ServerContainer.class.getName()))
                .addEndpoint(ServerEndpointConfig.Builder.create(Silent.class, "/socket")
                        .build());
        String port = host.context().getEnvironment().getProperty("local.server.port");
        WebSocket socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(URI.create("ws://127.0.0.1:" + port + "/one/socket"), new WebSocket.Listener() {})
                .join();

        CompletableFuture<?> stopped =
                CompletableFuture.runAsync(() -> host.manager().stop("one"));

        host.awaitReached("one", "destroy");
        await().until(socket::isInputClosed);
        host.release("one", "destroy");
        stopped.join();
    }
}
