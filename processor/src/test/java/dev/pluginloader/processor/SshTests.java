package dev.pluginloader.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pluginloader.processor.fixture.SshGitServer;
import dev.pluginloader.processor.fixture.Workspace;
import dev.pluginloader.processor.internal.buildtool.Settings;
import harness.Command;
import harness.GitRepository;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SshTests extends Workspace {

    private SshGitServer server;

    @BeforeEach
    void serve() throws IOException {
        GitRepository billing = repository("billing");
        billing.commitVersion("one");
        server = new SshGitServer(billing, folder("home"));
        server.trustHostKey();
        host.features("repository: '" + server.url() + "'");
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({"ssh-ed25519, id_ed25519", "ssh-rsa, id_rsa"})
    void theUsersDefaultKeysAreOffered(String type, String file) throws Exception {
        server.giveKey(type, file, "");

        assertThat(syncedVersion()).isEqualTo("one");
    }

    @Test
    void theUsersConfigIsRead() throws Exception {
        server.giveKey("ssh-ed25519", "deploy", "");
        folder("home")
                .write(".ssh/config", "Host localhost\n HostName 127.0.0.1\n User git\n IdentityFile ~/.ssh/deploy\n");
        host.features("repository: 'ssh://localhost:" + server.port() + "/billing.git'");

        assertThat(syncedVersion()).isEqualTo("one");
    }

    @Test
    void anUnknownOrChangedHostKeyIsRefused() throws Exception {
        server.giveKey("ssh-ed25519", "id_ed25519", "");

        folder("home").delete(".ssh/known_hosts");
        assertSyncFails("cannot fetch", "known_hosts");
        server.knowHostAs(SshGitServer.newKey("ssh-ed25519"));
        assertSyncFails("cannot fetch", "known_hosts");
    }

    @Test
    void aKeyWithAPassphraseIsNotAskedAbout() throws Exception {
        server.giveKey("ssh-ed25519", "id_ed25519", "passphrase");

        assertSyncFails("cannot fetch", "ssh-agent");
    }

    @Test
    void aKeyInTheAgentIsOffered() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/ssh-agent")), "OpenSSH is not installed");
        server.giveKey("ssh-ed25519", "elsewhere", "");
        Path key = Files.setPosixFilePermissions(
                workspace.resolve("home/.ssh/elsewhere"), PosixFilePermissions.fromString("rw-------"));
        Path socket = workspace.resolve("agent");
        environment.put("SSH_AUTH_SOCK", socket.toString());
        folder("home").write(".ssh/config", "IdentityAgent " + socket);
        Process agent = new ProcessBuilder("/usr/bin/ssh-agent", "-D", "-a", socket.toString()).start();
        try {
            await().until(() -> Files.exists(socket));
            new Command(workspace, List.of("ssh-add", key.toString()), environment).run();

            assertThat(syncedVersion()).isEqualTo("one");
        } finally {
            agent.destroy();
        }
    }

    @Test
    void aSilentServerFailsWithinTheTimeOut() throws Exception {
        server.giveKey("ssh-ed25519", "id_ed25519", "");
        properties.put(Settings.TIMEOUT, "1");
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            host.features("repository: 'ssh://git@127.0.0.1:" + silent.getLocalPort() + "/billing.git'");

            assertSyncFails("the SSH login timed out", "silent for 1 s");
        }
    }
}
