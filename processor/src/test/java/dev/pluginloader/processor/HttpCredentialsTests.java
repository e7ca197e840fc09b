package dev.pluginloader.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pluginloader.internal.contract.DescriptorText;
import dev.pluginloader.processor.fixture.HttpGitServer;
import dev.pluginloader.processor.fixture.ProxyServer;
import dev.pluginloader.processor.fixture.Workspace;
import dev.pluginloader.processor.internal.steps.checkout.Locking;
import harness.Command;
import harness.Folder;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Map;
import java.util.Properties;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HttpCredentialsTests extends Workspace {

    private static final String TOKEN = "s3cret-t0ken";

    private HttpGitServer server;

    @BeforeEach
    void serve() throws IOException {
        repository("billing").commitVersion("one");
        server = new HttpGitServer(workspace);
        server.requiredLogin = "x-access-token:" + TOKEN;
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void aTokenGoesOverHttpsToATrustedServerOnly() throws Exception {
        SSLContext tls = selfSigned();
        SSLSocketFactory original = HttpsURLConnection.getDefaultSSLSocketFactory();
        try (HttpGitServer secure = new HttpGitServer(workspace, tls)) {
            secure.requiredLogin = "deploy:" + TOKEN;
            environment.put("ACME_TOKEN", TOKEN);
            host.features("repository: '" + secure.url("billing") + "', token-env: ACME_TOKEN, username: deploy");
            assertSyncFails("cannot fetch", "trust store");
            assertThat(secure.logins).isEmpty();

            HttpsURLConnection.setDefaultSSLSocketFactory(tls.getSocketFactory());
            assertThat(syncedVersion()).isEqualTo("one");
        } finally {
            HttpsURLConnection.setDefaultSSLSocketFactory(original);
        }
    }

    @Test
    void aMissingOrWrongTokenSaysWhatToDo() {
        host.features("repository: '" + server.url("billing") + "'");
        assertSyncFails("feature 'billing': cannot fetch", "Set token-env");

        host.features("repository: '" + server.url("billing") + "', token-env: ACME_TOKEN");
        assertSyncFails("application.yml:3: feature 'billing'", "token-env names is not set");

        environment.put("ACME_TOKEN", "wrong-token");
        assertThatThrownBy(this::sync)
                .hasMessageContaining("Check that the token in ACME_TOKEN")
                .hasMessageNotContaining("wrong-token");
    }

    @ParameterizedTest
    @ValueSource(strings = {"${SHOP_TOKEN}", "x-access-token:${SHOP_TOKEN}"})
    void aTokenThatAVariablePutsInTheUrlIsUsedAndWrittenNowhere(String userInfo) throws IOException {
        environment.put("SHOP_TOKEN", TOKEN);
        host.features("repository: '" + server.url("billing").replace("//", "//" + userInfo + "@") + "'");

        new Locking(module(), settings(), log).lock("");
        sync();

        assertThat(written.drafts().get(0).text(DescriptorText.REPOSITORY)).isEqualTo(server.url("billing"));
        assertThat(log + " " + written.drafts()).doesNotContain(TOKEN);
        assertThat(new Folder(workspace).tree(".").toString())
                .contains(LOCK_FILE)
                .doesNotContain(TOKEN);
    }

    @Test
    void aTokenFromAVariableInTheUrlIsNoCauseForAWarning() throws IOException {
        environment.put("TOKEN", TOKEN);
        host.features("repository: '" + server.url("billing").replace("//", "//x-access-token:${TOKEN}@") + "'");

        assertThat(syncedVersion()).isEqualTo("one");
        assertThat(log.toString()).doesNotContain("WARNING");
    }

    @Test
    void gitsCredentialHelpersAreAsked() throws IOException {
        folder("home")
                .write(".gitconfig", "[credential]\n helper = store\n")
                .write(".git-credentials", "http://x-access-token:" + TOKEN + "@localhost:" + server.port() + "\n");
        host.features("repository: '" + server.url("billing") + "'");

        assertThat(syncedVersion()).isEqualTo("one");
    }

    @Test
    void aRedirectDoesNotLeadTheTokenToAnotherServer() throws IOException {
        try (HttpGitServer first = new HttpGitServer(workspace)) {
            first.redirectTo = server.url("");
            environment.put("ACME_TOKEN", TOKEN);
            host.features("repository: '" + first.url("billing") + "', token-env: ACME_TOKEN");

            assertSyncFails("cannot fetch");
            assertThat(server.logins).containsOnly("");
        }
    }

    @Test
    void theJvmsProxyIsUsed() throws IOException {
        Properties original = (Properties) System.getProperties().clone();
        try (HttpGitServer proxy = new HttpGitServer(workspace)) {
            System.setProperty("http.proxyHost", "127.0.0.1");
            System.setProperty("http.proxyPort", String.valueOf(proxy.port()));
            System.setProperty("http.nonProxyHosts", "");
            host.features("repository: '" + server.url("billing") + "'");

            assertThat(syncedVersion()).isEqualTo("one");
            assertThat(proxy.requests).isNotEmpty().allMatch(request -> request.startsWith(server.url("billing")));
            assertThat(server.logins).isEmpty();
        } finally {
            System.setProperties(original);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aProxyOfTheEnvironmentGetsItsPassword(boolean tls) throws Exception {
        SSLContext context = selfSigned();
        SSLSocketFactory original = HttpsURLConnection.getDefaultSSLSocketFactory();
        HttpsURLConnection.setDefaultSSLSocketFactory(context.getSocketFactory());
        String variable = tls ? "HTTPS_PROXY" : "http_proxy";
        try (HttpGitServer git = tls ? new HttpGitServer(workspace, context) : new HttpGitServer(workspace);
                ProxyServer proxy = new ProxyServer("ann:p@ss", git.port())) {
            git.requiredLogin = server.requiredLogin;
            environment.put("ACME_TOKEN", TOKEN);
            host.features("repository: '" + git.url("billing") + "', token-env: ACME_TOKEN");

            environment.put(variable, "http://ann:mistaken@" + proxy.address());
            assertThatThrownBy(this::sync)
                    .hasMessageContainingAll("feature 'billing'", proxy.address(), "password")
                    .hasMessageNotContaining("mistaken");
            environment.put(variable, "socks5://ann:mistaken@" + proxy.address());
            assertThatThrownBy(this::sync).hasMessageContaining("not supported").hasMessageNotContaining("mistaken");

            environment.put(variable, "http://ann:p%40ss@" + proxy.address());
            assertThat(syncedVersion()).isEqualTo("one");
            assertThat(proxy.requests).isNotEmpty();

            environment.put(variable, "http://ann:mistaken@" + proxy.address());
            environment.put("NO_PROXY", ".example.com, localhost");
            assertThat(syncedVersion()).isEqualTo("one");

            environment.remove("NO_PROXY");
            environment.putAll(Map.of(
                    "GIT_CONFIG_COUNT",
                    "1",
                    "GIT_CONFIG_KEY_0",
                    "http." + git.url("") + ".proxy",
                    "GIT_CONFIG_VALUE_0",
                    ""));
            assertThat(syncedVersion()).as("Git's empty proxy means none").isEqualTo("one");
        } finally {
            HttpsURLConnection.setDefaultSSLSocketFactory(original);
        }
    }

    @Test
    void theProgramInGitAskpassIsAsked() throws IOException {
        Path program = folder("home")
                .write("askpass", "#!/bin/sh\ncase $1 in User*) echo x-access-token;; *) echo " + TOKEN + ";; esac\n")
                .resolve("askpass");
        assertThat(program.toFile().setExecutable(true)).isTrue();
        environment.put("GIT_ASKPASS", program.toString());
        host.features("repository: '" + server.url("billing") + "'");

        assertThat(syncedVersion()).isEqualTo("one");
    }

    @Test
    void insteadOfGivesAnAddressWithItsLoginAndNeitherIsWrittenDown() throws IOException {
        String mirror = server.url("").replace("//", "//x-access-token:" + TOKEN + "@");
        environment.putAll(Map.of(
                "GIT_CONFIG_COUNT",
                "1",
                "GIT_CONFIG_KEY_0",
                "url." + mirror + ".insteadOf",
                "GIT_CONFIG_VALUE_0",
                "ssh://localhost:" + server.port() + "/acme/"));
        host.features("repository: 'ssh://localhost:" + server.port() + "/acme/billing'");

        new Locking(module(), settings(), log).lock("");

        assertThat(syncedVersion()).isEqualTo("one");
        assertThat(host.read(LOCK_FILE)).contains("ssh://localhost:" + server.port() + "/acme/billing");
        assertThat(log + " " + new Folder(workspace).tree(".")).doesNotContain(TOKEN);
    }

    private SSLContext selfSigned() throws Exception {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Command.of(workspace, keytool, "-genkeypair", "-keyalg", "EC", "-dname", "CN=localhost")
                .with("-keystore", "keys.p12", "-storepass", "password")
                .run();
        KeyStore store = KeyStore.getInstance(workspace.resolve("keys.p12").toFile(), "password".toCharArray());
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, "password".toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return tls;
    }

    @Test
    void aWordThatIsWrittenBeforeTheHostIsAUsersNameAndNoToken() throws IOException {
        host.features("repository: '" + server.url("billing").replace("//", "//" + TOKEN + "@") + "'");
        assertSyncFails("feature 'billing'", "token-env");

        environment.put("SHOP_TOKEN", TOKEN);
        host.features("token-env: SHOP_TOKEN, repository: '"
                + server.url("billing").replace("//", "//x-access-token@") + "'");
        assertThat(sync()).hasSize(1);
    }
}
