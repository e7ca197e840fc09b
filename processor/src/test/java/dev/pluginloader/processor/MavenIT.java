package dev.pluginloader.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.processor.fixture.Build;
import dev.pluginloader.processor.fixture.Edits;
import dev.pluginloader.processor.fixture.HostProject;
import dev.pluginloader.processor.fixture.SshGitServer;
import dev.pluginloader.processor.fixture.Workspace;
import harness.Folder;
import harness.GitRepository;
import harness.Poms;
import harness.Toolchain;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MavenIT extends Workspace {

    private static final String IDLE = "Nothing to compile";

    private static Toolchain maven;

    @BeforeAll
    static void install(@TempDir Path repository) throws IOException {
        maven = Toolchain.withProcessor(repository);
    }

    @Test
    @Tag("slow")
    void syncCompilesAgainWhenABranchMovesAndOnlyThen() {
        GitRepository feature = repository("billing");
        feature.resource("META-INF/services/java.lang.Runnable", "feature.Task\n");
        feature.commitVersion("one");
        host.features("repository: '" + feature.url() + "'")
                .write("pom.xml", Poms.hostPom(true, "-Werror"))
                .resource("META-INF/services/java.lang.Runnable", "host.Task\n")
                .java("package host; class User { com.acme.Version version; }");

        assertThat(maven.run(host, "compile").succeeds())
                .containsOnlyOnce("Feature billing: main at")
                .doesNotContain("SLF4J", "Exception", "\tat ", "[WARNING]");
        assertThat(maven.run(host, "compile").succeeds()).contains(IDLE);
        assertThat(host.read("target/classes/META-INF/services/java.lang.Runnable"))
                .isEqualTo("host.Task\nfeature.Task\n");

        String second = feature.commitVersion("two");
        assertThat(maven.run(host, "compile").succeeds()).doesNotContain(IDLE);
        Build build = new Build(true, "", host.resolve("target/classes"));
        assertThat(build.constant("com.acme.Version", "TEXT")).isEqualTo("two");
        assertThat(build.text("Billing", "COMMIT")).isEqualTo(second);
    }

    @Test
    @Tag("slow")
    void aLockedBuildNeedsNoRemoteAndLoadsNoGitLibrary() {
        GitRepository feature = repository("billing");
        String first = feature.commitVersion("one");
        host.write("features.yml", "pluginloader.features: [{repository: '" + feature.url() + "'}]")
                .write("pom.xml", Poms.hostPom(true, "-Apluginloader.config=features.yml"));

        assertThat(maven.run(host, "pluginloader:lock").succeeds()).contains("billing (main): (new) -> " + first);
        feature.delete(".git");
        host.write(".mvn/jvm.config", "-Xlog:class+load:file=classes.log");
        maven.run(host, "compile").succeeds();

        assertThat(host.read("target/classes/version.txt")).isEqualTo("one");
        assertThat(
                        host.read("classes.log")
                                .lines()
                                .filter(
                                        line -> line.matches(
                                                ".* (org.eclipse.jgit|org.apache.sshd|dev.pluginloader.processor.PluginLoaderProcessor )\\S*.*")))
                .singleElement()
                .asString()
                .contains("PluginLoaderProcessor");

        host.delete(LOCK_FILE);
        assertThat(maven.run(host, "compile").fails()).contains("features.yml:1: feature 'billing': cannot fetch");
        assertThat(maven.run(host, "-o", "compile").succeeds())
                .contains("Offline: taking billing from the cache", IDLE);
    }

    @Test
    void theProcessorAloneAndTheGoalEachServeAModuleBuiltFromTheRoot() throws Exception {
        GitRepository feature = repository("billing");
        feature.commitVersion("one");
        try (SshGitServer server = new SshGitServer(feature, folder("home"))) {
            server.trustHostKey();
            server.giveKey("ssh-ed25519", "id_ed25519", "");
            HostProject second = new HostProject(workspace.resolve("more"));
            for (HostProject module : List.of(host, second)) {
                module.features("repository: '" + server.url() + "', branch: main, packages: [com.acme]")
                        .write(
                                "src/test/java/host/Check.java",
                                "package host; class Check { com.acme.Version version; }")
                        .write(
                                "pom.xml",
                                Poms.hostPom(module.equals(second))
                                        .replace(">host<", module.equals(host) ? ">host<" : ">second<"));
            }
            Folder root = new Folder(workspace)
                    .write(
                            "pom.xml",
                            Poms.pom("root", "", "")
                                    .replace(
                                            "<build>",
                                            "<packaging>pom</packaging><modules><module>host</module><module>more/host</module></modules><build>"));

            assertThat(maven.run(root, "test-compile", "-Duser.home=" + workspace.resolve("home"))
                            .succeeds())
                    .doesNotContain("SLF4J", "Exception", "\tat ");

            assertThat(second.read("target/classes/version.txt")).isEqualTo("one");
            assertThat(host.tree("target/test-classes")).containsOnlyKeys("host/Check.class");
        }
        host.delete("target");
        assertThat(maven.run(host, "-o", "compile").succeeds()).contains("Offline: taking billing from the cache");
    }

    @Test
    @Tag("slow")
    void onlyBuildJarRunsTheFeaturesOwnBuild() throws IOException {
        GitRepository feature = repository("billing");
        feature.write("pom.xml", Poms.pom("billing", "", ""));
        feature.commitVersion("one");
        host.features("repository: '" + feature.url() + "', build-jar: true").write("pom.xml", Poms.hostPom(true));

        maven.run(host, "compile").succeeds();

        String path = new Build(true, "", host.resolve("target/classes")).text("Billing", "JAR_PATH");
        try (ZipFile jar = new ZipFile(host.resolve(path).toFile())) {
            assertThat(jar.getEntry("com/acme/Version.class")).isNotNull();
        }
    }

    @Test
    @Tag("slow")
    void afterAnyEditsABuildGivesWhatACleanOneGives() throws IOException {
        host.write("pom.xml", Poms.hostPom(true));
        Edits edits = new Edits(Long.getLong("test.seed", 1), workspace, host);
        maven.run(host, "compile").succeeds();
        List<String> history = new ArrayList<>();
        for (int build = 0; build < Integer.getInteger("test.rebuilds", 3); build++) {
            IntStream.range(0, 3).forEach(edit -> history.add(edits.next()));
            maven.run(host, "compile").succeeds();
            Folder clean = folder("clean");
            clean.delete("");
            host.tree("src").forEach((path, content) -> clean.write("src/" + path, content));
            maven.run(clean.write("pom.xml", host.read("pom.xml")), "compile").succeeds();

            assertThat(host.tree("target/classes"))
                    .as(String.join("\n", history))
                    .isEqualTo(clean.tree("target/classes"));
        }
    }

    @ParameterizedTest(name = "sync: {0}")
    @ValueSource(booleans = {true, false})
    void anErrorInAFeatureFailsTheNextBuildToo(boolean sync) {
        folder("shop").java("package shop; class Till { int sum = \"\"; }");
        host.features("repository: ../shop").write("pom.xml", Poms.hostPom(sync));

        assertThat(maven.run(host, "compile").fails()).contains("Till.java");
        assertThat(maven.run(host, "compile").fails()).contains("Till.java");
    }

    @Test
    @Tag("slow")
    void syncCompilesAgainAfterAKilledCompilationOrAChangeToTheProcessors() {
        folder("shop").java("package shop; class Till {}");
        host.features("repository: ../shop").write("pom.xml", Poms.hostPom(true));
        maven.run(host, "compile").succeeds();

        host.write("target/pluginloader/compiling.lst", "started").delete("target/classes/shop/Till.class");
        maven.run(host, "compile").succeeds();
        assertThat(host.tree("target/classes")).containsKey("shop/Till.class");

        host.write("pom.xml", Poms.hostPom(true, "-parameters"));
        assertThat(maven.run(host, "compile").succeeds()).doesNotContain(IDLE);
        assertThat(maven.run(host, "compile").succeeds()).contains(IDLE);
    }
}
