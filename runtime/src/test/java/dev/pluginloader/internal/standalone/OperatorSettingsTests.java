package dev.pluginloader.internal.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kit.StandaloneHost;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.validation.Validator;

/** One host behind a proxy, with secrets in a config tree and in variables. */
@ExtendWith(OutputCaptureExtension.class)
class OperatorSettingsTests {

    private static final String[] PROXIED = {"X-Forwarded-Proto", "https", "X-Forwarded-For", "203.0.113.7"};

    @TempDir
    static Path folder;

    private static StandaloneHost host;

    @BeforeAll
    static void start() throws IOException {
        Path secrets = Files.createDirectory(folder.resolve("secrets"));
        Files.writeString(secrets.resolve("db-password"), "from the tree");
        System.setProperty("sample.options", "-Xmx1g -Dspring.datasource.password=of-the-host");
        host = new StandaloneHost(folder)
                .feature(
                        "one",
                        "properties.db.password=${db-password:dev}",
                        "properties.db.url=${db.host}/${db.name:${other}}",
                        "properties.region=${region}",
                        "properties.by-variable=${DB_USER}")
                .file(
                        "one",
                        "application.properties",
                        "db-password=dev",
                        "db.name=orders",
                        "pay.api-key=dev",
                        "db.user=${DB_USER:dev}",
                        "strongest=file",
                        "server.servlet.session.cookie.path=/",
                        "logging.group.till=sample.orders",
                        "logging.level.till=debug")
                .feature("two")
                .file(
                        "two",
                        "application.properties",
                        "server.forward-headers-strategy=none",
                        "server.maxHttpRequestHeaderSize=64KB",
                        "server.compression.enabled=false",
                        "server.servlet.session.timeout=5m",
                        "server.tomcat.max-connections=77",
                        "logging.level.root=warn")
                .feature("three", "lazy=true")
                .file("three", "application.properties", "server.address=127.0.0.2")
                .feature("four", "required=false", "properties.db.password=prefix-${no-such-secret}")
                .variable("PLUGINLOADER_FEATURE_ONE_PROPERTIES_DB_USER", "real user")
                .variable("PLUGINLOADER_FEATURE_ONE_PROPERTIES_PAY_API_KEY", "real key")
                .variable("PLUGINLOADER_FEATURE_ONE_PROPERTIES_STRONGEST", "variable")
                .variable("PLUGINLOADER_FEATURE_TWO_PROPERTIES_SERVER_TOMCAT_THREADS_MAX", "3")
                .settings(
                        "spring.config.import=configtree:" + secrets.toString().replace('\\', '/') + "/",
                        "db.host=db.internal",
                        "region=north",
                        "other=unused",
                        "server.forward-headers-strategy=native",
                        "server.tomcat.max-connections=77",
                        "server.tomcat.accesslog.enabled=true",
                        "server.tomcat.accesslog.buffered=false",
                        "server.tomcat.accesslog.rotate=false",
                        "server.tomcat.accesslog.pattern=%U %q %s",
                        "server.tomcat.accesslog.directory=" + folder.toString().replace('\\', '/'))
                .start("--pluginloader.feature.one.properties.strongest=argument");
    }

    @AfterAll
    static void stop() throws IOException {
        System.clearProperty("sample.options");
        host.close();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            one, db.password,    from the tree
            one, db.url,         db.internal/orders
            one, region,         north
            one, db.user,        real user
            one, by-variable,    real user
            one, pay.api-key,    real key
            one, strongest,      argument
            one, db.host,        unset
            one, server.servlet.session.cookie.path, /one
            two, DB_USER,        unset
            two, sample.options, unset
            """)
    void aFeatureGetsWhatIsSetForItAndNothingElse(String feature, String key, String value) {
        assertThat(host.get("/" + feature + "/property?name=" + key).body()).isEqualTo(value);
    }

    @Test
    void aPlaceholderThatCannotBeResolvedFailsTheFeatureWithoutQuotingTheValue() {
        assertThat(host.view("four").reason().orElseThrow())
                .contains("'no-such-secret'", "pluginloader.features[3].properties.db.password")
                .doesNotContain("prefix-");
    }

    @Test
    void theHostsForwardedHeadersCoverAFeatureUnlessItDecidesItself() {
        assertThat(host.get("/one/caller", PROXIED).body()).isEqualTo("https 203.0.113.7");
        assertThat(host.get("/two/caller", PROXIED).body()).isEqualTo("http 127.0.0.1");
    }

    @Test
    void theHostsAccessLogHasEachRequestOnce() {
        List<String> paths = List.of("/one/hello", "/two/later", "/one", "/four/hello", "/nobody");
        paths.forEach(path -> host.get(path + "?logged"));

        await().untilAsserted(() -> assertThat(Files.readAllLines(folder.resolve("access_log.log")))
                .filteredOn(line -> line.contains("?logged"))
                .containsExactlyInAnyOrder(
                        "/one/hello ?logged 200",
                        "/two/later ?logged 200",
                        "/one ?logged 302",
                        "/four/hello ?logged 503",
                        "/nobody ?logged 404"));
    }

    @Test
    void whatAFeatureSetsForItsConnectorIsNamedInAnySpelling() {
        assertThat(host.view("two").warnings())
                .singleElement()
                .asString()
                .contains("server.max-http-request-header-size", "server.tomcat.threads.max")
                .doesNotContain("session", "compression", "forward", "connections");
    }

    record Form(@NotNull String name) {}

    @Test
    void aFeatureThatHasOnlyTheApiOfBeanValidationDoesNotGetTheHostsProvider() {
        ApplicationContext own =
                host.view("one").standalone().orElseThrow().context().orElseThrow();

        assertThat(List.of(host.context(), own))
                .map(context -> context.getBean("mvcValidator", Validator.class)
                        .validateObject(new Form(null))
                        .hasErrors())
                .containsExactly(true, false);
    }

    @Test
    void aFeatureAnswersOnlyAtItsOwnAddress() {
        assertThat(host.get("/three/hello").statusCode()).isEqualTo(404);
    }

    @Test
    void aFeaturesLogLevelsApplyToItsOwnLinesWhichCarryItsTraceId(CapturedOutput output) {
        host.get("/one/log?text=of-one");
        host.get("/two/log?text=of-two");
        org.slf4j.Logger sameLogger = org.slf4j.LoggerFactory.getLogger("sample.orders.Till");
        sameLogger.debug("debug of-host");
        sameLogger.info("info of-host");

        assertThat(output.getAll())
                .containsPattern("DEBUG \\[one].*\\[a{32}-.*debug of-one")
                .contains("fine of-one")
                .containsPattern("INFO \\d+ --- \\[[^\\]]+] sample.orders.Till +: info of-host")
                .doesNotContain("of-two", "debug of-host");

        LoggingSystem logging = host.context().getBean(LoggingSystem.class);
        logging.setLogLevel("sample.orders.Till", org.springframework.boot.logging.LogLevel.INFO);
        host.get("/two/log?text=as-the-operator-says");
        logging.setLogLevel("sample.orders.Till", null);
        assertThat(output).contains("info as-the-operator-says");
    }
}
