package dev.pluginloader.internal.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.pluginloader.FeatureStatus;
import dev.pluginloader.internal.shared.errors.FailureText;
import dev.pluginloader.internal.shared.errors.RefusalException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import kit.StandaloneHost;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.annotation.Bean;

/** Most hosts here have an optional feature that is refused, and beside it one that has taken the way out. */
class RefusalTests {

    private static final String FILE = "application.properties";
    private static final String OPTIONAL = "required=false";
    private static final String SECURED = "spring.main.sources=" + Security.class.getName();

    @TempDir
    Path folder;

    private StandaloneHost host;

    static class Security {

        @Bean
        Object springSecurityFilterChain() {
            return new Object();
        }
    }

    @BeforeEach
    void create() {
        host = new StandaloneHost(folder);
    }

    @AfterEach
    void close() throws IOException {
        host.close();
    }

    @Test
    void oneReportHasAllRefusalsAndNoFeatureHasStarted() {
        host.feature("one", "exports=sample.SampleApplication")
                .file("one", FILE, "server.ssl.key-store=classpath:one.p12", "server.ssl.key-store-password=hunter22")
                .feature("two", "lazy=true")
                .settings(SECURED);

        Throwable failure = catchThrowable(host::start);

        assertThat(FailureText.innermost(failure, RefusalException.class)
                        .orElseThrow()
                        .description())
                .contains("'one'", "[dropped-tls]", "'two'", "[no-security]")
                .doesNotContain("hunter22");
        assertThat(Stream.of("one", "two")).noneMatch(name -> host.hasReached(name, "constructor"));
    }

    @Test
    void aSecuredHostHasNoOpenFeatureUnlessItsEntrySaysSo() {
        host.feature("one", OPTIONAL, "lazy=true")
                .feature("two", "accept=no-security")
                .feature("bank", OPTIONAL)
                .settings(SECURED)
                .start();

        assertRefused("one", "no-security", "/one");
        assertServes("two");
        assertRefused("bank", "no-security", "/bank"); // It has the library and no chain.
        assertThat(host.manager().start("one").status()).isEqualTo(FeatureStatus.FAILED);
    }

    @Test
    void aFeatureWithAChainOfItsOwnRunsInASecuredHost() {
        host.feature("bank", "properties.sample.secured=true").settings(SECURED).start();

        assertServes("bank");
    }

    @Test
    void tlsAndClientCertificatesAreNotDropped() {
        host.feature("one", OPTIONAL)
                .file("one", FILE, "server.ssl.bundle=web", "server.ssl.clientAuth=NEED")
                .feature("two", "properties.server.ssl.enabled=false")
                .file("two", FILE, "server.ssl.bundle=web")
                .feature("three", OPTIONAL, "properties.sample.tls-by-code=true")
                .start();

        assertRefused("one", "dropped-tls", "client certificates", "one.properties.server.ssl.enabled=false");
        assertServes("two");
        assertRefused("three", "dropped-tls", "server.ssl");
    }

    @Test
    void theLimitsOfAFormAreNotDropped() {
        host.feature("one", OPTIONAL)
                .file("one", FILE, "server.tomcat.maxHttpFormPostSize=20MB")
                .feature("two")
                .file("two", FILE, "server.tomcat.max-parameter-count=20000", "server.tomcat.uri-encoding=utf-8")
                .start("--server.tomcat.max-parameter-count=20000");

        assertRefused("one", "dropped-limits", "server.tomcat.max-http-form-post-size", "port");
        assertServes("two");
    }

    @Test
    void aLogMaskIsNotDropped() {
        String ofHost = "logging.pattern.file=%replace(%m){'pin [0-9]+','pin ****'}%n";
        host.feature("one", OPTIONAL)
                .file("one", FILE, "logging.pattern.console=%replace(%m){'card [0-9]+','card ****'}%n")
                .feature("two", OPTIONAL)
                .file(
                        "two",
                        "logback-spring.xml",
                        "<configuration><layout class='sample.MaskingLayout'/></configuration>")
                .feature("three")
                .file("three", FILE, ofHost, "logging.pattern.console=%d %m%n")
                .settings(ofHost)
                .start();

        assertRefused("one", "dropped-log-mask", "logging.pattern.console");
        assertRefused("two", "dropped-log-mask", "logback-spring.xml");
        assertServes("three");
    }

    @Test
    void aVariableThatTwoOwnersNameMustBeGivenByName() {
        String[] both = {"db=${DB_URL:mine}", "server.port=${PORT:8080}", "home=${user.home}", "unset=${NOT_SET:}"};
        host.feature("one", OPTIONAL)
                .file("one", FILE, both)
                .feature("two")
                .file("two", FILE, both)
                .variable("PLUGINLOADER_FEATURE_TWO_PROPERTIES_DB_URL", "of two")
                .feature("three", OPTIONAL)
                .file("three", FILE, "pay.api-key=dev")
                .feature("four", "properties.key=${PAY_API_KEY}")
                .file("four", FILE, "colour=${COLOUR}")
                .settings("shop.db=${DB_URL}")
                .variable("DB_URL", "hunter22")
                .variable("PAY_API_KEY", "hunter22")
                .variable("PORT", "1")
                .variable("COLOUR", "red")
                .start();

        assertRefused("one", "shared-variable", "the host", "one.properties.DB_URL");
        assertThat(host.get("/two/property?name=db").body()).isEqualTo("of two");
        assertRefused("three", "shared-variable", "'four'", "PAY_API_KEY");
        assertServes("four");
    }

    @Test
    void aRelativePathHasOneOwner() {
        host.feature("one", OPTIONAL)
                .file("one", FILE, "storage.folder=${STORE:uploads}")
                .feature("two", OPTIONAL)
                .file("two", FILE, "archive=jdbc:h2:file:./data/shop;MODE=MySQL")
                .feature("three", "properties.storage.folder=./of-three")
                .file("three", FILE, "storage.folder=./uploads", "api.base-path=data", "profile=data")
                .feature("four", "accept=shared-path")
                .file("four", FILE, "pictures=./uploads/pictures")
                .settings("backup.dir=./data")
                .start();

        assertRefused("one", "shared-path", "'four'", "uploads", "one.properties.storage.folder");
        assertRefused("two", "shared-path", "the host", "two.properties.archive");
        assertServes("three");
    }

    @Test
    void aKeyThatOnlyAFeatureCouldUseIsNotLeftWithTheHost() throws IOException {
        Path beside = Files.writeString(folder.resolve("beside.properties"), "pay.api-key=hunter22");
        host.feature("bank", OPTIONAL)
                .feature("one", OPTIONAL)
                .file("one", FILE, "pay.api-key=dev")
                .feature("two", "properties.pay.api-key=${pay.api-key}")
                .file("two", FILE, "pay.api-key=dev")
                .variable("SPRING_KAFKA_BOOTSTRAP_SERVERS", "hunter22")
                .start("--spring.jackson.time-zone=UTC", "--spring.config.additional-location=" + beside.toUri());

        assertRefused("bank", "unreached-setting", "bank.properties.SPRING_KAFKA_BOOTSTRAP_SERVERS");
        assertThat(host.view("bank").reason().orElseThrow()).doesNotContain("jackson", "spring.config");
        assertRefused("one", "unreached-setting", "one.properties.pay.api-key");
        assertThat(host.get("/two/property?name=pay.api-key").body()).isEqualTo("hunter22");
    }

    @Test
    void aVariableThatOnlyLooksLikeTheHostsIsNotLeftWithIt() {
        String url = "base-url=${SERVER_URL:http://localhost}";
        host.feature("one", OPTIONAL)
                .file("one", FILE, url)
                .feature("two", "properties.SERVER_URL=${SERVER_URL}")
                .file("two", FILE, url)
                .variable("SERVER_URL", "https://shop.example.com")
                .start();

        assertRefused("one", "unreached-setting", "one.properties.SERVER_URL");
        assertThat(host.get("/two/property?name=base-url").body()).isEqualTo("https://shop.example.com");
    }

    @Test
    void suchAKeyMayStayOnceTheFeatureHasItsOwn() {
        host.feature("bank", "properties.spring.kafka.bootstrap-servers=localhost")
                .variable("SPRING_KAFKA_BOOTSTRAP_SERVERS", "localhost")
                .start();

        assertServes("bank");
    }

    @Test
    void theHostsFileDoesNotReplaceAFeaturesProfiles() {
        host.feature("one", OPTIONAL)
                .file("one", "application.yml", "spring.profiles.active: [prod]")
                .feature("two", "properties.spring.profiles.active=prod")
                .file("two", FILE, "spring.profiles.active=prod")
                .feature("three")
                .settings("spring.profiles.active=eu")
                .start();

        assertRefused("one", "replaced-profiles", "prod", "eu", "one.properties.spring.profiles.active");
        assertThat(host.get("/two/property?name=spring.profiles.active").body()).isEqualTo("prod");
        assertThat(host.get("/three/property?name=spring.profiles.active").body())
                .isEqualTo("eu");
    }

    @Test
    void theProcessesProfilesReplaceThemAsTheyDoAlone() {
        host.feature("one").file("one", FILE, "spring.profiles.active=dev").start("--spring.profiles.active=prod");

        assertThat(host.get("/one/property?name=spring.profiles.active").body()).isEqualTo("prod");
    }

    @Test
    void aFeatureThatAssumesTheRootNeedsAnAddress() {
        String page = """
                <script src="/app.js"></script><a href='/hello'><a href="/two/"><img src="logo.png">
                <link href="/app.css" th:href="@{/app.css}"><!-- <a href="/old"> --><a href="//example.com/">""";
        host.feature("one", OPTIONAL, "lazy=true")
                .file("one", "static/index.html", page)
                .feature("two", "context-path=/two")
                .file("two", "static/index.html", page)
                .feature("desk", OPTIONAL)
                .start();

        assertRefused("one", "assumes-root", "root: /app.js in index.html, /hello in index.html.", "hostname");
        assertServes("two");
        assertRefused(
                "desk",
                "assumes-root",
                "getRequestURI() in Web$Guard",
                "getRequestURI() in Web$ReturningGuard",
                "/goodbye in",
                "/home in",
                "/look.css in");
        assertThat(host.view("desk").reason().orElseThrow()).doesNotContain("Harmless", "/login");
    }

    private void assertRefused(String feature, String kind, String... named) {
        assertThat(host.view(feature).status()).isEqualTo(FeatureStatus.FAILED);
        assertThat(host.view(feature).reason().orElseThrow())
                .contains("'" + feature + "'", "accept: [" + kind + "]")
                .contains(named)
                .doesNotContain("hunter22");
        assertThat(host.hasReached(feature, "constructor")).isFalse();
        assertThat(host.get("/" + feature + "/hello").statusCode()).isEqualTo(503);
    }

    private void assertServes(String feature) {
        assertThat(host.get("/" + feature + "/hello").body()).isEqualTo("hello");
    }
}
