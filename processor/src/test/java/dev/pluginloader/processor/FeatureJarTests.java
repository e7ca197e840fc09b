package dev.pluginloader.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.pluginloader.processor.fixture.HttpGitServer;
import dev.pluginloader.processor.fixture.Workspace;
import dev.pluginloader.processor.internal.buildtool.Settings;
import harness.GitRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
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
    void aLongLogIsCutToItsFirstErrorAndItsLastLines() {
        launcher("seq -f 'before %g.' 500; echo 'Cart.java:1: error: broken'; seq -f 'after %g.' 500; exit 1");

        assertThatThrownBy(this::sync)
                .hasMessageContainingAll("shop.log", "before 500.", "error: broken", "after 500.")
                .hasMessageNotContainingAny("before 400.", "after 400.");
    }

    @Test
    void itIsBuiltAgainForOtherArgumentsSettingsAndVariablesThatItNames() throws IOException {
        launcher("mkdir -p target; echo \"$ACCOUNT $JOB $*\" > target/shop.jar");
        folder("shop").resource("pay.properties", "account=@env.ACCOUNT@");
        environment.put("JOB", "1");
        assertThat(builtJar()).startsWith(" 1 ");

        environment.put("JOB", "2");
        assertThat(builtJar()).startsWith(" 1 ");

        environment.put("ACCOUNT", "live");
        assertThat(builtJar()).startsWith("live 2 ");

        environment.put("JOB", "3");
        folder("home").write(".m2/settings.xml", "<settings/>");
        assertThat(builtJar()).startsWith("live 3 ");

        folder("shop").write("src/main/java-templates/Stamp.java", "class Stamp { String job = \"${env.JOB}\"; }");
        builtJar();
        environment.put("JOB", "4");
        assertThat(builtJar()).startsWith("live 4 ");

        host.features("repository: ../shop, build-jar: true, build-arguments: ['-Pz,y', -Da=b]");
        assertThat(builtJar()).endsWith(" -Pz,y -Da=b\n");

        host.features("repository: ../shop, build-arguments: -Pz");
        assertSyncFails("feature 'shop'", "build-arguments", "own-build: true");
    }

    @Test
    void gitAnswersItAsInAClone() throws IOException {
        launcher(
                "mkdir -p target; (git describe --dirty; git rev-list --count HEAD; git branch --show-current; git config http.extraHeader) > target/shop.jar; true");
        GitRepository shop = GitRepository.of(folder("shop"));
        shop.git("tag", "--annotate", "--message=Release", "v1");
        shop.commitVersion("two");
        shop.git("config", "http.extraHeader", "Authorization: secret");
        String expected = shop.git("describe") + "\n2\nmain\n";

        try (HttpGitServer server = new HttpGitServer(workspace)) {
            for (String repository : List.of("../shop", shop.url(), server.url("shop"))) {
                host.features("repository: '" + repository + "', build-jar: true");
                assertThat(builtJar()).as(repository).isEqualTo(expected);
            }

            shop.git("tag", "--annotate", "--message=Release", "v2");
            host.features("repository: '" + server.url("shop") + "', tag: v2, build-jar: true");
            assertThat(builtJar()).isEqualTo("v2\n2\n");
        }
    }

    @Test
    void gitAnswersItInASubmoduleToo() throws IOException {
        launcher("mkdir -p target; git rev-parse HEAD > target/shop.jar");
        GitRepository shop = GitRepository.of(folder("shop"));
        shop.commitVersion("one");
        Files.move(shop.resolve(".git"), workspace.resolve("module"));
        shop.write(".git", "gitdir: ../module\n");
        host.features("repository: ../shop, build-jar: true");
        assertThat(builtJar()).startsWith(shop.head());

        shop.git("commit", "--allow-empty", "--message=Next");
        assertThat(builtJar()).startsWith(shop.head());
    }

    @Test
    void itEndsWhenTheHostsBuildIsStopped() throws Exception {
        launcher("echo $$ > " + workspace.resolve("pid") + "; exec tail -f pom.xml");
        ProcessBuilder command = new ProcessBuilder(host.javacCommand());
        command.environment().put("MAVEN_HOME", workspace.resolve("maven").toString());
        Process javac = command.start();
        try {
            await().atMost(Duration.ofMinutes(1))
                    .ignoreExceptions()
                    .until(() -> folder("").read("pid").endsWith("\n"));
        } finally {
            javac.destroy();
        }

        // An orphan that nobody collects stays listed, but without its command.
        ProcessHandle.of(Long.parseLong(folder("").read("pid").strip()))
                .ifPresent(build -> await().until(() -> build.info().command().isEmpty()));
    }

    private String builtJar() throws IOException {
        sync();
        return host.read("target/pluginloader/jars/shop.jar");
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
        environment.put("GIT_ASKPASS", "/bin/secret");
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
