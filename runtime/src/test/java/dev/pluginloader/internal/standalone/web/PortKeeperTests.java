package dev.pluginloader.internal.standalone.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import kit.StandaloneHost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.jks.JksSslStoreBundle;
import org.springframework.boot.ssl.jks.JksSslStoreDetails;

class PortKeeperTests {

    @Test
    void aStoppedFeatureAnswers503OverTlsAndThatCounts(@TempDir Path folder) throws Exception {
        Path store = folder.resolve("key.p12");
        List<String> keytool = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", store.toString()));
        keytool.addAll(
                List.of("-genkeypair -keyalg EC -storepass secret -dname CN=test -ext san=ip:127.0.0.1".split(" ")));
        assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
        JksSslStoreDetails trusted =
                JksSslStoreDetails.forLocation(store.toUri().toString()).withPassword("secret");
        HttpClient client = HttpClient.newBuilder()
                .followRedirects(HttpClient.Redirect.NORMAL)
                .sslContext(SslBundle.of(new JksSslStoreBundle(null, trusted)).createSslContext())
                .build();
        try (StandaloneHost host = new StandaloneHost(folder)
                .feature("one", "port=0", "lazy=true")
                .file(
                        "one",
                        "application.properties",
                        "server.ssl.bundle=web",
                        "spring.ssl.bundle.jks.web.keystore.location=" + store.toUri(),
                        "spring.ssl.bundle.jks.web.keystore.password=secret")
                .start()) {
            List<Integer> counted = new CopyOnWriteArrayList<>();
            host.view("one").standalone().orElseThrow().onRequest(answered -> counted.add(answered.status()));
            HttpRequest request = HttpRequest.newBuilder(
                            URI.create("https://127.0.0.1:" + host.portOf("one") + "/hello"))
                    .build();

            assertThat(client.send(request, HttpResponse.BodyHandlers.ofString())
                            .body())
                    .isEqualTo("hello");
            host.manager().stop("one");
            assertThat(client.send(request, HttpResponse.BodyHandlers.ofString())
                            .statusCode())
                    .isEqualTo(503);
            assertThat(counted).containsExactly(200, 503);
        }
    }

    @Test
    void theRequestsThatStartALazyFeatureAreRedirectedToItsServerAndToNoOther(@TempDir Path folder) throws IOException {
        try (StandaloneHost host = new StandaloneHost(folder)
                .feature("one", "port=0", "lazy=true")
                .hold("one", "constructor")
                .start()) {
            int port = host.portOf("one");
            new Socket(InetAddress.getLoopbackAddress(), port).close();
            assertThat(host.hasReached("one", "constructor")).isFalse();

            var first = StandaloneHost.send(port, "///elsewhere/a%20b?c=%2F");
            host.awaitReached("one", "constructor");
            host.release("one", "constructor");

            assertThat(first.join().statusCode()).isEqualTo(307);
            assertThat(first.join().headers().firstValue("Location")).contains("/elsewhere/a%20b?c=%2F");
            assertThat(StandaloneHost.send(port, "/hello").join().body()).isEqualTo("hello");
        }
    }

    @Test
    void aPortThatIsTakenStopsTheStart(@TempDir Path folder) throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                StandaloneHost host =
                        new StandaloneHost(folder).feature("one", "port=" + taken.getLocalPort(), "lazy=true")) {
            assertThatException()
                    .isThrownBy(host::start)
                    .withStackTraceContaining("'one' cannot listen on port " + taken.getLocalPort());
        }
    }
}
