package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import harness.Command;
import harness.Folder;
import harness.GitRepository;
import harness.Server;
import harness.Toolchain;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Applications that collide, each alone and all in one host. */
@Tag("slow")
@ParameterizedClass(name = "Boot {0}")
@ValueSource(strings = {"4.2.0", "3.5.16"})
record StandaloneIT(String boot) {

    private static final String BROWSER = "text/html,application/xml;q=0.9,*/*;q=0.8";
    private static final List<String> PATHS = List.of(
            "",
            "/",
            "/app.css",
            "/data",
            "/vault",
            "/session",
            "/later",
            "/prices",
            "/crash",
            "/nothing",
            "/schema.sql",
            "/actuator/health",
            "/actuator/features",
            "/greet?name=Bob",
            "/a;x=1/../session");

    private static Folder applications;
    private static Host host;
    private static String buildLog;
    private static Server server;

    @BeforeParameterizedClassInvocation
    static void build(String boot) throws Exception {
        Folder workspace = Fixtures.workspace("standalone-" + boot);
        applications = Fixtures.applications(workspace, boot);
        host = Host.fromReadme(workspace, Fixtures.toolchain(), Fixtures.feature(workspace, "greeting"))
                .onBoot(boot)
                .withDependency("io.micrometer", "micrometer-registry-prometheus")
                .withDependency("org.springframework.boot", "spring-boot-starter-test");
        host.folder()
                .replace(Host.YAML, "      branch: main\n", """
                            - {repository: "%1$s", directory: library, standalone: true, accept: [unreached-setting]}
                            - {repository: "%1$s", directory: market, standalone: true, accept: [unreached-setting]}
                            - {repository: "%1$s", directory: ticker, standalone: true, port: 0, lazy: true}
                            - {repository: "%1$s", directory: rates, standalone: true, required: false, exports: [com.acme.rates.Rates, com.acme.rates.Table]}
                        sign: of the host
                        management.endpoint.health.show-details: always
                        management.endpoint.featurecontrol.access: unrestricted
                        """.formatted(
                                GitRepository.of(applications).url()))
                .replace(Host.YAML, "featuremap", "featuremap, featurecontrol, prometheus")
                .write("src/main/java/com/acme/shop/Survey.java", """
                        package com.acme.shop;
                        import org.springframework.web.bind.annotation.*;
                        @RestController
                        record Survey(org.springframework.context.ApplicationContext context, java.util.Optional<com.acme.rates.Rates> rates) {
                            @GetMapping("/survey") String survey() {
                                return rates.map(found -> found.refreshes()).orElse(-1) + " " + java.util.stream.Stream.of(
                                        com.acme.rates.Table.class, com.acme.rates.Ledger.class, javax.sql.DataSource.class)
                                        .map(type -> context.getBeanNamesForType(type).length).toList()
                                        + " " + getClass().getResource("/com/acme/signs/Sign.class");
                            }
                            @GetMapping("/usage") java.util.Map<String, Long> usage() {
                                System.gc();
                                return java.util.Map.of("classes", (long) java.lang.management.ManagementFactory.getClassLoadingMXBean().getLoadedClassCount(),
                                        "heap", Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory(), "threads",
                                        Thread.getAllStackTraces().keySet().stream().filter(thread -> !thread.getName().startsWith("http-")).count());
                            }
                        }""")
                .write("src/test/java/com/acme/shop/ShopTests.java", """
                        package com.acme.shop;
                        @org.springframework.boot.test.context.SpringBootTest(properties = "pluginloader.only=greeting,market,rates")
                        class ShopTests {
                            @org.junit.jupiter.api.Test
                            void runs(@org.springframework.beans.factory.annotation.Autowired dev.pluginloader.FeatureManager features) {
                                org.assertj.core.api.Assertions.assertThat(features.feature("market").get().standalone().get().context()).isPresent();
                            }
                        }""");
        buildLog = host.mvn("package", "-DargLine=" + Toolchain.QUICK_JVM).run().output();
        server = Server.start(host.java("-Xmx512m", "-XX:SoftRefLRUPolicyMSPerMB=0", "-jar", Host.JAR, "--colour=blue")
                .withVariable("SPRING_DATASOURCE_URL", "jdbc:h2:mem:host")
                .withVariable("SHAPE", "round"));
    }

    @AfterParameterizedClassInvocation
    static void stop() throws IOException {
        server.close();
    }

    @Test
    void eachAnswersAsItDoesAlone() throws Exception {
        host.tools()
                .mvn(applications, "package", "-pl", "library,market", "-am")
                .withVariable("MAVEN_OPTS", Toolchain.QUICK_JVM)
                .run();
        for (Map.Entry<String, String> place :
                Map.of("library", "/library", "market", "/store").entrySet()) {
            String jar = applications
                    .resolve("%1$s/target/%1$s-1.0.jar".formatted(place.getKey()))
                    .toString();
            try (Server alone =
                    Server.start(host.java("-jar", jar, "--server.servlet.context-path=" + place.getValue()))) {
                List<String> expected = answers(alone, place.getValue());
                assertThat(expected)
                        .filteredOn(answer -> answer.contains(" 200 "))
                        .hasSizeGreaterThan(9);
                assertThat(answers(server, place.getValue())).isEqualTo(expected);
            }
        }
    }

    @Test
    void theHostGetsOnlyTheExportsAndNoLibraryOrFile() throws Exception {
        assertThat(server.get("/survey").body()).isEqualTo("1 [1, 0, 0] null");
        assertThat(server.get("/usage", "Accept", BROWSER).headers().firstValue("Content-Type"))
                .contains("application/json");
        assertThat(List.of("/", "/app.css", "/login", "/storefront"))
                .allSatisfy(path -> assertThat(server.get(path).statusCode()).isEqualTo(404));
        assertThat(control("rates", "stop").body()).contains("cannot be stopped", "exports");
        assertThat(control("greeting", "stop").statusCode()).isEqualTo(409);
        assertThat(control("nobody", "stop").statusCode()).isEqualTo(404);
        assertThat(control("market", "pause").statusCode()).isEqualTo(400);
        assertThat(buildLog).contains("Tests run: 1, Failures: 0, Errors: 0");
    }

    @Test
    void aFeatureSeesTheProcessButNotWhatIsMeantForTheHost() throws Exception {
        assertThat(List.of(property("colour"), property("shape"), property("sign"), property("spring.datasource.url")))
                .containsExactly("blue", "round", "fresh", "jdbc:h2:mem:shared;DB_CLOSE_DELAY=-1");
        assertThat(server.output())
                .containsPattern("INFO \\[market].*first tick")
                .containsOnlyOnce(":: Spring Boot ::")
                .doesNotContain("LIBRARY BANNER");
    }

    @Test
    void nobodyGetsInByAccident() throws Exception {
        assertThat(List.of("heapdump", "threaddump", "loggers"))
                .allSatisfy(
                        id -> assertThat(server.get("/library/actuator/" + id).statusCode())
                                .isEqualTo(404));
        assertThat(server.get("/library/actuator/beans").statusCode()).isEqualTo(200);

        String cookie = server.get("/library/session")
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow()
                .split(";", -1)[0];
        assertThat(server.get("/library/session", "Cookie", cookie).body()).isEqualTo("known");
        assertThat(server.get("/store/session", "Cookie", cookie).body()).isEqualTo("new");
        assertThat(server.get("/store/../library/vault", "Accept", "application/json")
                        .statusCode())
                .isIn(400, 401);
    }

    @Test
    void aWebSocketReachesIt() throws Exception {
        CompletableFuture<String> echo = new CompletableFuture<>();
        WebSocket socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(URI.create("ws://127.0.0.1:" + server.port() + "/store/echo"), new WebSocket.Listener() {
                    @Override
                    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
                        echo.complete(text.toString());
                        return null;
                    }
                })
                .get();
        socket.sendText("hello", true).get();
        assertThat(echo).succeedsWithin(Duration.ofSeconds(30)).isEqualTo("hello");
        socket.abort();
    }

    @Test
    void aStopLetsRequestsFinishWhileTheOthersServe() throws Exception {
        ExecutorService clients = Executors.newCachedThreadPool();
        try (ServerSocket gate = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Future<HttpResponse<String>> slow =
                    clients.submit(() -> server.get("/store/slow?port=" + gate.getLocalPort()));
            Socket inFlight = gate.accept();
            Future<HttpResponse<String>> stop = clients.submit(() -> control("market", "stop"));
            await().until(() -> server.get("/store/").statusCode() == 503);
            assertThat(server.get("/library/").statusCode()).isEqualTo(200);
            assertThat(stop).isNotDone();

            inFlight.close();

            assertThat(slow.get().body()).isEqualTo("Market: fresh, apples");
            assertThat(stop.get().body()).contains("STOPPED");
            assertThat(Fixtures.json(server, "/actuator/features")
                            .at("/summary/stopped")
                            .asInt())
                    .isEqualTo(1);
        } finally {
            clients.shutdown();
            control("market", "start");
        }
        assertThat(server.get("/store/").body()).isEqualTo("Market: fresh, apples");
    }

    @Test
    void aLazyFeatureOnItsOwnPortStartsAtItsFirstRequestsAndAnswers503WhenStopped() throws Exception {
        JsonNode ticker = Fixtures.json(server, "/actuator/features/ticker");
        assertThat(ticker.get("running").asBoolean()).isFalse();
        Callable<HttpResponse<String>> request =
                () -> Server.send(ticker.get("port").asInt(), "GET", "/", "");
        ExecutorService clients = Executors.newCachedThreadPool();
        Callable<HttpResponse<String>> redirected = () -> {
            HttpResponse<String> first = request.call();
            return first.statusCode() == 307 ? request.call() : first;
        };
        for (Future<HttpResponse<String>> answer : clients.invokeAll(Collections.nCopies(4, redirected))) {
            assertThat(answer.get().body()).isEqualTo("tick");
        }
        clients.shutdown();
        assertThat(server.output()).containsOnlyOnce("Feature 'ticker' is running");
        assertThat(Fixtures.json(server, "/actuator/features/ticker")
                        .at("/metrics/requests")
                        .asInt())
                .isEqualTo(4);

        control("ticker", "stop");
        assertThat(request.call().statusCode()).isEqualTo(503);
        control("ticker", "start");
        assertThat(request.call().body()).isEqualTo("tick");
    }

    @Test
    void theActuatorTreatsItLikeAnyFeature() throws Exception {
        server.get("/library/data");
        JsonNode library = Fixtures.json(server, "/actuator/features/library");
        assertThat(library.get("contextPath").asString()).isEqualTo("/library");
        assertThat(library.get("routes").toString())
                .contains("com.acme.library.Pages#home")
                .doesNotContain("/error");
        assertThat(Fixtures.json(server, "/actuator/health")
                        .at("/components/features/details/library/health")
                        .asString())
                .isEqualTo("UP");
        assertThat(server.get("/actuator/featuremap").body()).contains("standalone at /store");
        await().untilAsserted(() -> assertThat(
                        server.get("/actuator/prometheus").body())
                .containsPattern("http_server_requests_seconds_count\\{.*feature=\"library\".*uri=\"/data\"")
                .containsPattern("http_server_requests_seconds_count\\{.*feature=\"none\"")
                .doesNotContain("hikaricp"));
    }

    @Test
    void thirtyRestartsLeaveClassesThreadsAndHeapFlat() throws Exception {
        onceIsEnough();
        restart(5);
        JsonNode before = Fixtures.json(server, "/usage");
        restart(30);
        await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> {
            JsonNode after = Fixtures.json(server, "/usage");
            assertThat(after.get("threads").asLong())
                    .isLessThanOrEqualTo(before.get("threads").asLong() + 2);
            assertThat(after.get("classes").asLong())
                    .isLessThan(before.get("classes").asLong() + 500);
            assertThat(after.get("heap").asLong()).isLessThan(before.get("heap").asLong() + 5_000_000);
        });
    }

    @Test
    void anOptionalFeatureFailsAloneAndALazyOneWaits() throws Exception {
        Command run = host.mvn(
                "spring-boot:run",
                "-Dspring-boot.run.arguments=--rates.password=hunter22"
                        + " --pluginloader.feature.market.lazy=true --pluginloader.feature.market.context-path=bazaar"
                        + " --pluginloader.feature.library.enabled=false"
                        + " --pluginloader.feature.ticker.lazy=false --pluginloader.feature.ticker.required=false --pluginloader.feature.ticker.properties.server.address=[");
        try (Server other = Server.start(run)) {
            assertThat(other.get("/survey").body()).isEqualTo("-1 [0, 0, 0] null");
            assertThat(other.get("/actuator/features").body())
                    .contains("refused ******", "\"failed\":2")
                    .doesNotContain("hunter22");
            assertThat(other.get("/library/").statusCode()).isEqualTo(404);
            assertThat(other.output()).doesNotContain("[market]");
            assertThat(other.get("/bazaar/").body()).isEqualTo("Market: fresh, apples");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            library.context-path=/store/books | Feature 'library' is to be served at /store/books, and feature 'market' at /store
            library.context-path=/survey      | Feature 'library' is to be served at /survey, which covers the host's route /survey
            rates.lazy=true                   | Feature 'rates' has exports, so it cannot be lazy
            """)
    void whatCannotWorkStopsTheStart(String setting, String message) throws Exception {
        onceIsEnough();
        Command.Result result =
                host.java("-jar", Host.JAR, "--pluginloader.feature." + setting).attempt();
        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.output()).contains("APPLICATION FAILED TO START", message);
    }

    private void onceIsEnough() {
        assumeTrue(boot.startsWith("4"), "One version of Boot is enough for this");
    }

    private static void restart(int times) throws Exception {
        for (int time = 0; time < times; time++) {
            assertThat(control("market", "restart").body()).contains("LOADED");
            assertThat(server.get("/store/").statusCode()).isEqualTo(200);
        }
    }

    private static String property(String name) throws Exception {
        return server.get("/store/property?name=" + name).body();
    }

    private static HttpResponse<String> control(String feature, String action) throws Exception {
        return Server.send(
                server.port(),
                "POST",
                "/actuator/featurecontrol/" + feature,
                "{\"action\": \"" + action + "\"}",
                "Content-Type",
                "application/json");
    }

    /** Status, headers and body of each probe, without what differs from one process to the next. */
    private static List<String> answers(Server from, String contextPath) throws Exception {
        List<String> answers = new ArrayList<>();
        for (String path : PATHS) {
            for (String accept : List.of(BROWSER, "*/*")) {
                HttpResponse<String> answer = from.get(contextPath + path, "Accept", accept);
                Map<String, List<String>> headers =
                        new TreeMap<>(answer.headers().map());
                headers.keySet().removeIf(name -> name.matches("(?i)date|last-modified|content-length"));
                answers.add((path + " " + answer.statusCode() + " " + headers + " " + answer.body())
                        .replaceAll(
                                "\\p{XDigit}{32}|:" + from.port()
                                        + "|\\d{4}-\\d\\d-\\d\\dT[\\d:.+Z]+|\\w{3} \\w{3} \\d+ [\\d:]{8}",
                                ""));
            }
        }
        return answers;
    }
}
