package dev.pluginloader.internal.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import dev.pluginloader.internal.standalone.web.WebLayer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import kit.StandaloneHost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.env.MockEnvironment;

/** The host reads the features' context paths beside its own start, and has them before it serves a request. */
class AddressTests {

    private static final String FILE = "application.properties";

    @TempDir
    Path folder;

    @Test
    void aLazyFeatureIsServedWhereItsOwnFileSays() throws IOException {
        try (StandaloneHost host = new StandaloneHost(folder)
                .feature("one", "lazy=true")
                .file("one", FILE, "server.servlet.context-path=/shop", "colour=red")
                .start()) {
            assertThat(host.get("/one/property?name=colour").statusCode()).isEqualTo(404);
            assertThat(host.get("/shop/property?name=colour").body()).isEqualTo("red");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"native", "framework"})
    void aFeatureWithAHostnameHasThatNameToItselfAndNoOther(String forwarding) throws IOException {
        try (StandaloneHost host = new StandaloneHost(folder)
                .feature("one", "hostname=Wiki.example.test", "lazy=true")
                .file("one", "static/index.html", "<script src='/app.js'></script>")
                .file("one", "static/app.js", "of one")
                .feature("two")
                .settings("server.forward-headers-strategy=" + forwarding)
                .start()) {
            String[] named = {"X-Forwarded-Host", "wiki.EXAMPLE.test:8443"};

            assertThat(host.get("/app.js", named).body()).contains("of one");
            assertThat(host.get("/two/hello", named).statusCode()).isEqualTo(404);
            assertThat(host.get("/two/hello").body()).isEqualTo("hello");
            assertThat(Stream.of("/app.js", "/one/app.js"))
                    .allMatch(path -> host.get(path).statusCode() == 404);
        }
    }

    @Test
    void aForwardedNameCountsOnlyIfTheHostTrustsItsProxy() throws IOException {
        try (StandaloneHost host = new StandaloneHost(folder)
                .feature("one", "hostname=127.0.0.1", "properties.who=one")
                .feature("two", "hostname=wiki.example.test", "properties.who=two")
                .settings("server.forward-headers-strategy=none")
                .start()) {
            assertThat(host.get("/property?name=who", "X-Forwarded-Host", "wiki.example.test")
                            .body())
                    .isEqualTo("one");
        }
    }

    @ParameterizedTest
    @CsvSource({"hostname=a.test, lazy=true", "hostname=https://b.test, lazy=true", "hostname=b.test, port=0"})
    void aHostnameThatIsTakenOrCannotWorkStopsTheHost(String name, String other) throws IOException {
        try (StandaloneHost host =
                new StandaloneHost(folder).feature("one", "hostname=A.test").feature("two", name, other)) {
            assertThatException().isThrownBy(host::start).withStackTraceContaining("hostname");
        }
    }

    @Test
    void aHostsEmptyPortStandsForBootsDefault() throws IOException {
        try (StandaloneHost host =
                new StandaloneHost(folder).feature("one", "lazy=true").start()) {
            WebLayer web = (WebLayer) host.view("one").standalone().orElseThrow();

            assertThat(web.address().serverProperties(new MockEnvironment().withProperty("server.port", "${NO_PORT:}")))
                    .containsEntry("server.port", 8080);
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            lazy=false,         ,       /one,    /,         /one
            lazy=false,         ,       /one,    /api,      /one/api
            lazy=false,         ,       /one,    /one,      /one
            lazy=false,         /store, /store,  /,         /store
            context-path=/mart, /store, /mart,   /store/a,  /mart/a
            hostname=127.0.0.1, ,       '',      /,         /
            properties.server.servlet.session.cookie.path=/, , /one, /, /
            """)
    void aCookiesPathMovesWithItsFeature(String key, String alone, String served, String path, String moved)
            throws IOException {
        try (StandaloneHost host = new StandaloneHost(folder)
                .feature("one", key)
                .file("one", FILE, alone == null ? "" : "server.servlet.context-path=" + alone)
                .start()) {
            assertThat(host.get(served + "/cookies?path=" + path).headers().allValues("Set-Cookie"))
                    .containsExactly("a=1; Path=" + moved, "b=2; Path=" + moved);
        }
    }

    @Test
    void aLocationMovesWithAFeatureThatWasAtTheRoot() throws IOException {
        try (StandaloneHost host = new StandaloneHost(folder)
                .feature("one")
                .feature("two", "context-path=/two")
                .start()) {
            Function<String, List<String>> location =
                    path -> host.get(path).headers().allValues("Location");

            assertThat(location.apply("/one/created?at=/orders/7")).containsExactly("/one/orders/7");
            assertThat(location.apply("/one/created?at=/one/orders/7")).containsExactly("/one/orders/7");
            assertThat(location.apply("/one/created?at=//example.com/")).containsExactly("//example.com/");
            assertThat(location.apply("/one/one?at=/one/7")).containsExactly("/one/one/7");
            assertThat(location.apply("/two/created?at=/one")).containsExactly("/one");
        }
    }

    @Test
    void aSessionCookieMovesAlthoughCodeHasSetItsPath() throws IOException {
        try (StandaloneHost host = new StandaloneHost(folder)
                .feature("one", "properties.sample.session-at-root=true")
                .start()) {
            assertThat(host.get("/one/session")
                            .headers()
                            .firstValue("Set-Cookie")
                            .orElseThrow())
                    .contains("Path=/one;");
        }
    }

    @Test
    void aManagementPortDoesNotBecomeThePublicOne() throws IOException {
        try (StandaloneHost host = new StandaloneHost(folder)
                .feature("one", "port=8081", "required=false")
                .file("one", FILE, "management.server.port=8081")
                .start()) {
            assertThat(host.view("one").reason().orElseThrow()).contains("management.server.port", "8081");
            assertThat(host.hasReached("one", "constructor")).isFalse();
        }
    }

    @Test
    void twoLazyFeaturesWhoseFilesNameOnePathStopTheHost() throws IOException {
        try (StandaloneHost host = new StandaloneHost(folder)
                .feature("one", "lazy=true")
                .file("one", FILE, "server.servlet.context-path=/shop")
                .feature("two", "lazy=true")
                .file("two", FILE, "server.servlet.context-path=/shop/cart")) {
            assertThatException().isThrownBy(host::start).withMessageContainingAll("'one'", "'two'", "/shop/cart");
        }
    }
}
