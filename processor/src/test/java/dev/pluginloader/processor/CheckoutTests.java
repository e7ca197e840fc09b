package dev.pluginloader.processor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.processor.fixture.HttpGitServer;
import dev.pluginloader.processor.fixture.Workspace;
import dev.pluginloader.processor.internal.steps.checkout.Locking;
import harness.Command;
import harness.GitRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** An import has the files that a checkout would have. */
class CheckoutTests extends Workspace {

    @Test
    void attributesApply() throws IOException {
        GitRepository shop = repository("shop");
        shop.write(".gitattributes", "*.txt text working-tree-encoding=ISO-8859-1\n*.edi text eol=crlf")
                .write("src/main/resources/raw/.gitattributes", "*.edi -text")
                .write("src/main/resources/name.txt", "Café".getBytes(ISO_8859_1))
                .resource("order.edi", "UNH\r\nUNT\r\n")
                .resource("raw/order.edi", "UNH\n");
        shop.commit();

        host.features("repository: '" + shop.url() + "'");
        sync();

        assertThat(host.tree("target/classes"))
                .isEqualTo(Map.of("name.txt", "Café", "order.edi", "UNH\r\nUNT\r\n", "raw/order.edi", "UNH\n"));
    }

    @Test
    void submodulesComeAtTheirRecordedCommitsAndATokenStaysWithItsServer() throws IOException {
        GitRepository theme = repository("theme");
        theme.write("site.css", "recorded");
        String recorded = theme.commit();
        theme.write("site.css", "later");
        theme.commit();
        try (HttpGitServer own = new HttpGitServer(workspace);
                HttpGitServer other = new HttpGitServer(workspace)) {
            own.requiredLogin = "x-access-token:secret";
            other.requiredLogin = "x-access-token:secret";
            environment.put("TOKEN", "secret");
            withSubmodules(recorded, Map.of("near", "../theme", "far", other.url("theme"), "local", theme.url()));

            host.features("repository: '" + own.url("shop") + "', token-env: TOKEN, exclude-resources: local");
            assertSyncFails("src/main/resources/far is a Git submodule that could not be fetched");
            assertThat(other.logins).containsOnly("");

            Map<String, String> inUse = filesOfCachedTrees();
            assertThat(inUse).containsValue("recorded");

            other.requiredLogin = "";
            sync();
            assertThat(filesOfCachedTrees())
                    .as("what another build may be reading")
                    .containsAllEntriesOf(inUse);
            assertThat(host.tree("target/classes"))
                    .isEqualTo(Map.of("near/site.css", "recorded", "far/site.css", "recorded"));

            host.features("repository: '" + own.url("shop") + "', token-env: TOKEN");
            assertSyncFails("src/main/resources/local is a Git submodule", "has no remote URL");
        }
    }

    @Test
    void insteadOfLeadsASubmoduleToItsParentsServerAndToken() throws IOException {
        GitRepository theme = repository("theme");
        theme.write("site.css", "recorded");
        try (HttpGitServer server = new HttpGitServer(workspace)) {
            String overSsh = "ssh://localhost:" + server.port() + "/";
            server.requiredLogin = "x-access-token:secret";
            environment.put("TOKEN", "secret");
            folder("home").write(".gitconfig", "[url \"" + server.url("") + "\"]\ninsteadOf = " + overSsh + "\n");
            withSubmodules(theme.commit(), Map.of("theme", overSsh + "theme"));
            host.features("repository: '" + server.url("shop") + "', token-env: TOKEN");

            sync();
        }

        assertThat(host.tree("target/classes")).isEqualTo(Map.of("theme/site.css", "recorded"));
    }

    @Test
    void buildsInOtherLocalesShareTheCache() throws Exception {
        GitRepository shop = repository("shop");
        Command.of(
                        shop.path(),
                        "sh",
                        "-c",
                        "mkdir -p src/main/resources; echo open > src/main/resources/caf$(printf '\\303\\251').txt")
                .run();
        shop.commit();
        host.features("repository: '" + shop.url() + "'");
        new Locking(module(), settings(), log).lock("");
        folder("cache").delete("v2");
        Command javac = new Command(host.path(), host.javacCommand(), Map.of());

        assertThat(javac.withVariable("LC_ALL", "C").attempt().fails()).contains("feature 'shop'", "UTF-8 locale");
        shop.delete(".git");

        javac.withVariable("LC_ALL", "C.UTF-8").run();
        assertThat(host.tree("target/classes")).containsValue("open\n");
    }

    @Test
    void aSha256RepositoryIsRefusedByThatName() throws Exception {
        Command.of(workspace, "git", "init", "--object-format=sha256", "--initial-branch=main", "shop")
                .run();
        GitRepository shop = repository("shop");
        shop.commitVersion("one");
        try (HttpGitServer server = new HttpGitServer(workspace)) {
            for (String url : List.of(shop.url(), server.url("shop"))) {
                host.features("repository: '" + url + "'");
                assertSyncFails("feature 'shop'", "SHA-256");
            }
        }
    }

    private Map<String, String> filesOfCachedTrees() throws IOException {
        Map<String, String> found = new TreeMap<>();
        try (Stream<Path> files = Files.walk(workspace.resolve("cache"))) {
            for (Path file : files.filter(each -> each.endsWith("site.css")).toList()) {
                found.put(file.toString(), Files.readString(file).strip());
            }
        }
        return found;
    }

    private void withSubmodules(String commit, Map<String, String> urls) {
        GitRepository shop = repository("shop");
        urls.forEach((name, url) -> {
            shop.git("config", "--file", ".gitmodules", "submodule." + name + ".path", "src/main/resources/" + name);
            shop.git("config", "--file", ".gitmodules", "submodule." + name + ".url", url);
            shop.git("update-index", "--add", "--cacheinfo", "160000," + commit + ",src/main/resources/" + name);
        });
        shop.git("add", ".gitmodules");
        shop.git("commit", "--message=Add submodules");
    }
}
