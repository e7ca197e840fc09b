package scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import harness.Command;
import harness.Folder;
import harness.GitRepository;
import java.io.IOException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What a user reads when the build or the start has to fail. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class BadInputIT {

    private GitRepository greeting;
    private Host built;

    @BeforeAll
    void build() throws Exception {
        Folder workspace = Fixtures.workspace("bad-start");
        greeting = Fixtures.feature(workspace, "greeting");
        built = Host.fromReadme(workspace, Fixtures.toolchain(), greeting);
        built.build();
    }

    @Test
    void aMissingBranchFailsTheBuildWithFileLineAndFix() throws Exception {
        Host host = host("bad-branch");
        host.folder().replace(Host.YAML, "branch: main", "branch: mian");

        assertFails(host.mvn("compile"), "application.yml:5", "'greeting'", "'mian'", "'main'");
    }

    @Test
    void anUnreachableRepositoryFailsTheBuild() throws Exception {
        Host host = host("bad-repository");
        host.folder().replace(Host.YAML, greeting.url(), greeting.url() + "-gone");

        assertFails(host.mvn("compile"), "application.yml:4", "'greeting-gone'");
    }

    @Test
    void aPackageWithoutSourcesFailsTheBuild() throws Exception {
        Host host = host("bad-package");
        host.folder().replace(Host.YAML, "branch: main", "packages: [com.acme.greting]");

        assertFails(host.mvn("compile"), "application.yml:5", "'greeting'", "com.acme.greting");
    }

    @Test
    void aHostBuiltWithoutTheProcessorSaysHowToSetItUp() throws Exception {
        Host host = host("no-processor")
                .withReleasedPom()
                .without("Imports", "plugin")
                .without("Recompiles", "plugin");
        host.folder()
                .replace("src/main/java/com/acme/shop/Shop.java", "import com.acme.greeting.GreetingService;", "")
                .write(
                        "src/main/java/com/acme/shop/GreetingService.java",
                        "package com.acme.shop; interface GreetingService { String greet(String name); }");
        host.build();

        assertFails(
                host.java("-jar", Host.JAR),
                "APPLICATION FAILED TO START",
                "'greeting'",
                "annotationProcessorPaths",
                "JDK 23");
    }

    @Test
    void anEntryThatNamesAnotherRefThanWasBuiltAsksForARebuild() throws Exception {
        assertFails(
                startWithEntry(greeting.url(), "release"),
                "APPLICATION FAILED TO START",
                "'greeting'",
                "main",
                "release",
                "rebuild");
    }

    @Test
    void anEntryThatNamesAnotherRepositoryThanWasBuiltAsksForARebuild() throws Exception {
        String fork = greeting.path().resolveSibling("fork/greeting").toUri().toString();

        assertFails(
                startWithEntry(fork, "main"), "APPLICATION FAILED TO START", "'greeting'", "fork/greeting", "rebuild");
    }

    @Test
    void aheadOfTimeProcessingFailsTheBuildAndSaysWhy() throws Exception {
        Command.Result result = built.mvn("spring-boot:process-aot").attempt();

        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.output()).contains("does not support Spring AOT", "without spring-boot:process-aot");
    }

    private Host host(String name) throws IOException {
        return Host.fromReadme(Fixtures.workspace(name), built.tools(), greeting);
    }

    private Command startWithEntry(String repository, String branch) {
        return built.java(
                "-jar",
                Host.JAR,
                "--pluginloader.features[0].repository=" + repository,
                "--pluginloader.features[0].branch=" + branch);
    }

    private static void assertFails(Command command, String... message) throws Exception {
        Command.Result result = command.attempt();

        assertThat(result.exitCode()).as(result.output()).isEqualTo(1);
        assertThat(result.output()).doesNotContain("\tat ");
        assertThat(message).allSatisfy(part -> assertThat(result.output()).containsIgnoringCase(part));
    }
}
