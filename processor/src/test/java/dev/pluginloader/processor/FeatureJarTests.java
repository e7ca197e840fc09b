package dev.pluginloader.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pluginloader.processor.fixture.HttpGitServer;
import dev.pluginloader.processor.fixture.Workspace;
import dev.pluginloader.processor.internal.buildtool.Settings;
import harness.GitRepository;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FeatureJarTests extends Workspace {

    @BeforeEach
    void feature() {
        folder("shop")
                .java("package shop; class Cart {}")
                .write("pom.xml", "<project><artifactId>shop</artifactId></project>");
        properties.put("maven.home", workspace.resolve("maven").toString());
        host.features("repository: ../shop, build-jar: true");
    }

    @Test
    void withoutTheKeyNoBuildRuns() throws IOException {
        launcher("touch " + workspace.resolve("shop/ran"));
        host.features("repository: ../shop");

        sync();

        assertThat(workspace.resolve("shop/ran")).doesNotExist();
    }

    @Test
    void theJarIsBuiltAgainOnlyAfterAChange() throws IOException {
        launcher("mkdir -p target; echo run >> " + workspace.resolve("runs") + "; cp " + workspace.resolve("runs")
                + " target/shop.jar");
        sync();
        sync();
        folder("shop").java("package shop; class Till {}");
        sync();

        assertThat(host.read("target/pluginloader/jars/shop.jar")).isEqualTo("run\nrun\n");
    }

    @Test
    void aFailureShowsItsErrors() {
        launcher("echo '[ERROR] broken'; exit 1");

        assertSyncFails("feature 'shop': its own build failed", "[ERROR] broken");
    }

    @Test
    void aLongLogIsCutToItsLastLines() {
        launcher("seq -f 'line %g.' 500; exit 1");

        assertThatThrownBy(this::sync)
                .hasMessageContainingAll("shop.log", "line 500.")
                .hasMessageNotContaining("line 400.");
    }

    @Test
    void theWrapperIsPreferredWhereItCanRun() throws IOException {
        launcher("mkdir -p target; echo installed > target/shop.jar");
        folder("shop").write("mvnw", "#!/bin/sh\nmkdir -p target; echo wrapper > target/shop.jar\n");
        sync();
        assertThat(host.read("target/pluginloader/jars/shop.jar")).isEqualTo("wrapper\n");

        folder("shop").write("mvnw", "#!/bin/sh\necho no download; exit 1\n");
        sync();
        assertThat(host.read("target/pluginloader/jars/shop.jar")).isEqualTo("installed\n");
        assertThat(log.toString()).contains("its mvnw cannot run: no download");
    }

    @Test
    void withoutAnyMavenTheErrorSaysWhatToInstall() {
        environment.remove("PATH");

        assertSyncFails("feature 'shop': its own build needs Maven", "put mvn on the PATH");
    }

    @Test
    void ownBuildNeedsTheExtension() {
        host.features("repository: ../shop, own-build: true");

        assertSyncFails("feature 'shop'", "own-build", "<extensions>true</extensions>");
    }

    @Test
    void aBuildThatHangsIsStopped() {
        launcher("exec tail -f pom.xml");
        properties.put(Settings.BUILD_TIMEOUT, "1");

        assertSyncFails("stopped after 1 s", Settings.BUILD_TIMEOUT);
    }

    @Test
    void theBuildSeesNoFeaturesToken() throws IOException {
        launcher("mkdir -p target; env > target/shop.jar");
        folder("other").resource("other.txt", "");
        environment.put("OTHER_TOKEN", "secret-0123");
        environment.put("CLONE_URL", "https://ci:secret-0123@git.example.com/shop.git");
        environment.put("PLAIN", "visible");
        host.features("repository: ../shop, build-jar: true", "repository: ../other, token-env: OTHER_TOKEN");

        sync();

        assertThat(host.read("target/pluginloader/jars/shop.jar"))
                .contains("visible")
                .doesNotContain("secret");
    }

    @Test
    void norOneThatStandsInAUrlOrThatAnotherProfileNames() throws IOException {
        launcher("mkdir -p target; env > target/shop.jar");
        GitRepository other = repository("other");
        other.commitVersion("one");
        environment.putAll(Map.of("IN_URL", "secret-1", "FIRST", "secret-2", "SECOND", "secret-3", "PLAIN", "visible"));
        folder("third").resource("third.txt", "");
        try (HttpGitServer server = new HttpGitServer(workspace)) {
            host.features(
                            "repository: ../shop, build-jar: true",
                            "repository: '" + server.url("other").replace("://", "://me:${IN_URL}@") + "'",
                            "repository: ../third, token-env: FIRST")
                    .resource(
                            "application-test.yml",
                            "pluginloader.features: [{repository: ../third, token-env: SECOND}]");

            sync();
        }

        assertThat(host.read("target/pluginloader/jars/shop.jar"))
                .contains("visible")
                .doesNotContain("secret");
    }

    /** A script in Maven's place, for what a real build does not do on request. {@code MavenIT} runs a real one. */
    private void launcher(String script) {
        assertThat(folder("maven")
                        .write("bin/mvn", "#!/bin/sh\n" + script + "\n")
                        .path()
                        .resolve("bin/mvn")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
    }
}
