package dev.pluginloader.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.pluginloader.processor.fixture.Build;
import dev.pluginloader.processor.fixture.HttpGitServer;
import dev.pluginloader.processor.fixture.Workspace;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.importing.ImportPlan;
import dev.pluginloader.processor.internal.steps.checkout.git.Revision;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import harness.Folder;
import harness.GitRepository;
import harness.Unchecked;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GitTests extends Workspace {

    private HttpGitServer server;
    private GitRepository billing;

    @BeforeEach
    void serve() throws IOException {
        server = new HttpGitServer(workspace);
        billing = repository("billing");
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void branchesTagsAndCommitsAreFetched(boolean oldProtocol) throws IOException {
        server.oldProtocol = oldProtocol;
        String buried = billing.commitVersion("buried");
        String abbreviated = billing.commitVersion("abbreviated").substring(0, 7);
        billing.commitVersion("light");
        billing.git("tag", "1.10");
        String annotated = billing.commitVersion("annotated");
        billing.git("tag", "--annotate", "--message=Release", "v2");
        billing.commitVersion("slash");
        billing.git("branch", "release/2.x");
        billing.commitVersion("main");

        assertThat(versionAt("")).isEqualTo("main");
        assertThat(versionAt("branch: release/2.x")).isEqualTo("slash");
        assertThat(versionAt("tag: 1.10")).isEqualTo("light");
        assertThat(versionAt("tag: v2")).isEqualTo("annotated");
        assertThat(sync().get(0).revision()).isEqualTo(new Revision("v2", annotated));
        assertThat(server.fetches()).hasSize(4).allMatch(request -> request.contains("deepen 1"));
        assertThat(versionAt("commit: " + buried)).isEqualTo("buried");
        assertThat(versionAt("commit: " + abbreviated)).isEqualTo("abbreviated");
        assertThat(Folder.filesUnder(workspace.resolve("cache/v2/scratch"))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"master", "trunk"})
    void withoutMainTheRemotesHeadIsTaken(String branch) throws IOException {
        GitRepository old = new GitRepository(workspace.resolve("old"), branch);
        String commit = old.commitVersion("one");
        old.git("branch", "aardvark");
        host.features("repository: '" + server.url("old") + "'");

        assertThat(sync().get(0).revision()).isEqualTo(new Revision(branch, commit));
    }

    @Test
    void entriesOfOneRepositoryShareOneFetch() {
        billing.write("services/a/src/main/java/a/A.java", "package a; class A {}");
        billing.commit();
        billing.git("tag", "first");
        billing.write("services/b/src/main/java/b/B.java", "package b; class B {}");
        billing.commit();
        String repository = "repository: '" + server.url("billing") + "', ";

        Build build = host.features(
                        repository + "directory: services/a, tag: first", repository + "directory: ./services/b/")
                .compile();

        assertThat(build.list("A", "TYPES")).containsExactly("a.A");
        assertThat(build.list("B", "TYPES")).containsExactly("b.B");
        assertThat(build.text("B", "DIRECTORY")).isEqualTo("./services/b/");
        assertThat(server.fetches()).hasSize(1);
    }

    @Test
    void aForcePushAndAMovedTagAreFollowed() throws IOException {
        String base = billing.commitVersion("base");
        billing.commitVersion("one");
        billing.git("tag", "latest");
        assertThat(List.of(versionAt("branch: main"), versionAt("tag: latest"))).containsOnly("one");

        billing.git("reset", "--hard", base);
        billing.commitVersion("rewritten");
        billing.git("tag", "--force", "latest");

        assertThat(List.of(versionAt("branch: main"), versionAt("tag: latest"))).containsOnly("rewritten");
        assertThat(server.fetches()).hasSize(2);
    }

    @Test
    void whatDoesNotExistIsNamedWithWhatDoes() {
        billing.commitVersion("one");
        billing.git("branch", "release/2.x");
        billing.git("tag", "v1");

        use("branch: mian");
        assertSyncFails("application.yml:3: feature 'billing': branch 'mian' does not exist in " + server.url("billing")
                + "\nBranches there: main, release/2.x. Did you mean 'main'?");
        use("branch: v1");
        assertSyncFails("It is a tag: write 'tag: v1'");
        use("commit: 0123456");
        assertSyncFails("commit '0123456' does not exist");
        use("commit: " + "1".repeat(40));
        assertSyncFails("does not exist", "was pushed");
        use("directory: scr");
        assertSyncFails("directory 'scr' does not exist", "Did you mean 'src'?");
        use("directory: src/mian/deeper");
        assertSyncFails("Folders there: src/main. Did you mean 'src/main'?");
        host.features("repository: '" + server.url("nothing") + "'");
        assertSyncFails("application.yml:3: feature 'nothing': cannot fetch", "Check the URL");
        host.features("repository: '" + workspace.resolve("nothing").toUri() + "'");
        assertSyncFails("feature 'nothing': cannot fetch", "Check the URL");
    }

    @Test
    void anUnreachableRemoteGivesOldCodeOnlyOffline() throws IOException {
        billing.commitVersion("one");
        versionAt("");
        server.close();

        assertSyncFails("feature 'billing': cannot fetch", "mvn -o");

        environment.put("MAVEN_CMD_LINE_ARGS", " -o compile");
        assertThat(syncedVersion()).isEqualTo("one");
        assertThat(log.toString()).contains("Offline: taking billing from the cache");
        use("branch: other");
        assertSyncFails("offline", "branch 'other'", "not in the cache");
    }

    @Test
    void aFileUrlNeedsNoNetwork() throws IOException {
        properties.put(Settings.OFFLINE, "true");
        host.features("repository: '" + billing.url() + "'");
        for (String version : List.of("one", "two")) {
            billing.commitVersion(version);
            assertThat(syncedVersion()).isEqualTo(version);
        }
        assertThat(log.toString()).doesNotContain("Offline");
    }

    @Test
    void aBusyServerIsAskedAgainUnlessItWantsMoreThanTheTimeOut() throws IOException {
        billing.commitVersion("one");
        use("");
        server.busy.add(Map.entry(429, "3600"));
        assertSyncFails("feature 'billing'", "429", "in 3600 s");
        server.busy.add(Map.entry(503, "Fri, 01 Jan 2100 00:00:00 GMT"));
        assertSyncFails("feature 'billing'", "503");

        server.busy.add(Map.entry(502, "1"));

        assertThat(syncedVersion()).isEqualTo("one");
        assertThat(server.fetches()).hasSize(4).allMatch(request -> request.contains("deepen 1"));
    }

    @Test
    void aCacheThatTakesNothingFailsOnlyABuildThatMustWriteToIt() throws IOException {
        String old = billing.commitVersion("one");
        versionAt("");
        billing.commitVersion("two");
        versionAt("");
        Files.setLastModifiedTime(cached(old + "/seal"), FileTime.fromMillis(1000));
        folder("cache").delete("v2/scratch");
        folder("cache").write("v2/scratch", "in the way");

        assertThat(syncedVersion()).isEqualTo("two");

        billing.commitVersion("three");
        assertSyncFails("feature 'billing'", workspace.resolve("cache").toString(), Settings.CACHE);
    }

    @Test
    void aDamagedCacheEntryIsFetchedAgain() throws IOException {
        billing.commitVersion("one");
        versionAt("");
        for (String damaged : List.of("", "two", "longer")) {
            Files.writeString(cached("version.txt"), damaged);
            assertThat(syncedVersion()).isEqualTo("one");
        }
        Files.delete(cached("Version.java"));
        sync();
        assertThat(written.sources()).hasSize(1);
        assertThat(server.fetches()).hasSize(5);

        Files.setLastModifiedTime(cached("version.txt"), FileTime.fromMillis(0)); // As restoring a cache may.
        assertThat(syncedVersion()).isEqualTo("one");
        assertThat(server.fetches()).hasSize(5);
    }

    @Test
    void whatNoBuildHasUsedForThirtyDaysIsRemoved() throws IOException {
        String old = billing.commitVersion("one");
        versionAt("");
        String recent = billing.commitVersion("two");
        versionAt("");
        String current = billing.commitVersion("three");
        versionAt("");
        for (Map.Entry<String, Integer> age :
                Map.of(old, 31, recent, 29, current, 90).entrySet()) {
            Files.setLastModifiedTime(
                    cached(age.getKey() + "/seal"),
                    FileTime.from(Instant.now().minus(Duration.ofDays(age.getValue()))));
        }

        assertThat(syncedVersion()).isEqualTo("three");

        assertThat(Folder.filesUnder(workspace.resolve("cache")).toString())
                .contains(recent, current)
                .doesNotContain(old);
        assertThat(server.fetches()).hasSize(3);
    }

    private Path cached(String name) {
        return Folder.filesUnder(workspace.resolve("cache")).stream()
                .filter(file -> file.endsWith(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aStalledServerFailsWithinTheTimeOut() {
        billing.commitVersion("one");
        server.midFetch = () -> HttpGitServer.holdUntil(new CountDownLatch(1));
        properties.put(Settings.TIMEOUT, "1");
        use("");

        assertSyncFails("feature 'billing': cannot fetch", "silent for 1 s", Settings.TIMEOUT);
        assertThat(server.fetches()).hasSize(1);
    }

    @Test
    void aLongFetchReportsProgress() throws IOException {
        billing.commitVersion("one");
        server.midFetch = () -> await().pollDelay(Duration.ofMillis(3200)).until(() -> true);

        versionAt("");

        assertThat(log.toString()).contains("Still fetching " + server.url("billing"));
    }

    @Test
    void aBuildKilledMidFetchDoesNoHarm() throws Exception {
        billing.commitVersion("one");
        use("");
        CountDownLatch fetching = new CountDownLatch(1);
        server.midFetch = () -> {
            fetching.countDown();
            HttpGitServer.holdUntil(new CountDownLatch(1));
        };
        Process javac = new ProcessBuilder(host.javacCommand()).inheritIO().start();
        try {
            assertThat(fetching.await(1, TimeUnit.MINUTES)).isTrue();
        } finally {
            javac.destroyForcibly().waitFor();
        }
        server.midFetch = () -> {};
        Path leftOver = OutputFiles.list(workspace.resolve("cache/v2/scratch")).get(0);
        Files.setLastModifiedTime(leftOver, FileTime.from(Instant.now().minus(Duration.ofDays(2))));

        assertThat(syncedVersion()).isEqualTo("one");
        assertThat(leftOver).doesNotExist();
    }

    @Test
    void twoBuildsCanFillTheCacheAtOnce() throws Exception {
        billing.commitVersion("one");
        use("");
        CountDownLatch both = meetMidFetch();
        HostModule second = HostModule.standard(host.path(), workspace.resolve("second/classes"));

        CompletableFuture<ImportPlan> other = CompletableFuture.supplyAsync(() -> Unchecked.call(() -> sync(second)));

        assertThat(syncedVersion()).isEqualTo("one");
        assertThat(other.get().features()).hasSize(1);
        assertThat(second.classes().resolve("version.txt")).hasContent("one");
        assertThat(both.getCount()).isZero();
    }

    @Test
    void repositoriesAreFetchedSideBySide() throws IOException {
        billing.commitVersion("one");
        GitRepository audit = repository("audit");
        audit.resource("audit.txt", "");
        audit.commit();
        meetMidFetch();
        properties.put(Settings.TIMEOUT, "20");
        host.features("repository: '" + server.url("billing") + "'", "repository: '" + server.url("audit") + "'");

        assertThat(sync()).hasSize(2);
    }

    @Test
    void submodulesAndLfsPointersAreNamedUnlessLeftOut() throws IOException {
        String commit = billing.commitVersion("one");
        billing.resource("model.bin", "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n");
        billing.git("add", "--all");
        for (String path : List.of("src/main/java/vendor", "docs")) {
            billing.git("update-index", "--add", "--cacheinfo", "160000," + commit + "," + path);
        }
        billing.git("commit", "--message=Add submodules");

        use("");
        assertSyncFails(
                "src/main/java/vendor is a Git submodule", "model.bin is a Git LFS pointer", "exclude-resources");
        use("directory: docs/module");
        assertSyncFails("lies in what is a Git submodule that .gitmodules does not name");
        assertThat(versionAt("packages: com.acme, exclude-resources: '*.bin'")).isEqualTo("one");
    }

    @Test
    void aServerOfStaticFilesWillDoAndAWebPageIsNamedAsSuch() throws IOException {
        billing.commitVersion("one");
        billing.commitVersion("two");
        billing.git("update-server-info");
        server.staticFiles = true;
        host.features("repository: '" + server.url("billing/.git") + "'");
        assertThat(syncedVersion()).isEqualTo("two");

        billing.write(".git/info/refs", "<html>Sign in</html>\n");
        assertSyncFails("feature 'billing': cannot fetch", "the answer of a web page");
    }

    /** Lets no fetch finish before a second one has begun. */
    private CountDownLatch meetMidFetch() {
        CountDownLatch both = new CountDownLatch(2);
        server.midFetch = () -> {
            both.countDown();
            HttpGitServer.holdUntil(both);
        };
        return both;
    }

    private void use(String keys) {
        host.features("name: billing, repository: '" + server.url("billing") + "', " + keys);
    }

    private String versionAt(String keys) throws IOException {
        use(keys);
        return syncedVersion();
    }
}
