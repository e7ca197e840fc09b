package scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import harness.Command;
import harness.Folder;
import harness.GitRepository;
import harness.Server;
import harness.Toolchain;
import java.io.File;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** Features of a multi-module repository run from their entries alone, and take their libraries along when they are off. */
@Tag("slow")
@ParameterizedClass(name = "Boot {0}, Maven {1}")
@CsvSource({"4.2.0, 3.10.2", "3.5.16, 3.8.7"})
record LibrariesIT(String boot, String maven) {

    private static final String LOCK_OFF = "--pluginloader.feature.lock.enabled=false";

    private static Host host;

    @BeforeParameterizedClassInvocation
    static void build(String boot, String maven) throws Exception {
        Folder workspace = Fixtures.workspace("libraries-" + boot);
        Folder applications = Fixtures.applications(workspace, boot)
                .write(
                        "lock/build.gradle",
                        "dependencies {\n  implementation 'org.springframework.boot:spring-boot-starter-security'\n  implementation project(':signs')\n}")
                .write("settings.gradle", "include 'lock', 'signs'")
                .write("lock/src/main/java/com/acme/lock/Bolt.java", """
                        package com.acme.lock;
                        @org.springframework.stereotype.Component
                        record Bolt(com.acme.signs.Sign sign, @org.springframework.beans.factory.annotation.Value("${bolt:1}") int size) {}""");
        host = Host.fromReadme(
                        workspace,
                        Fixtures.toolchain(maven, Toolchain.currentJdk()),
                        Fixtures.feature(workspace, "greeting"))
                .onBoot(boot);
        host.folder().replace(Host.YAML, "      branch: main\n", """
                    - {repository: "%1$s", directory: gallery}
                    - {repository: "%1$s", directory: lock, required: false}
                """.formatted(
                        GitRepository.of(applications).url()));
        host.build();
    }

    @Test
    void aStartWithoutTheFeatureThatBroughtSecurityIsRefused() throws Exception {
        for (String off : List.of(LOCK_OFF, "--pluginloader.enabled=")) {
            assertThat(host.java("-jar", Host.JAR, off).attempt().fails())
                    .contains("Feature 'lock'", "pluginloader.enabled=true", "accept: [security-switched-off]");
        }
    }

    @Test
    void aFlagTakesAFeaturesLibrariesAwayAndTheOthersServeTheirPages() throws Exception {
        try (Server server = host.start(LOCK_OFF, "--pluginloader.feature.lock.accept=security-switched-off")) {
            assertThat(server.get("/gallery").body()).contains("<p>open 1.0 42</p>");
            assertThat(Fixtures.json(server, "/actuator/features/gallery")
                            .get("dependencies")
                            .toString())
                    .contains("com.h2database:h2:", "starter-thymeleaf:" + boot);
            assertThat(Fixtures.json(server, "/actuator/features/signs")
                            .at("/beans/0/usedBy")
                            .toString())
                    .isEqualTo("[\"pictures\"]");
            assertThat(server.output())
                    .containsPattern("INFO.*Feature 'lock' is off, and so are the libraries.*spring-security-web-")
                    .doesNotContain("generated security password");
        }
    }

    @Test
    void librariesThatCannotBeHiddenSinceTheirJarsWereRenamedAreRefusedUnlessAccepted() throws Exception {
        host.java("-Djarmode=tools", "-jar", Host.JAR, "extract", "--destination", "app")
                .run();
        File[] jars = host.folder().resolve("app/lib").toFile().listFiles();
        for (int i = 0; i < jars.length; i++) {
            Files.move(jars[i].toPath(), jars[i].toPath().resolveSibling(i + ".jar"));
        }
        String classPath = "app/shop-1.0.jar" + File.pathSeparator + "app/lib/*";

        Command start = host.java("-cp", classPath, "com.acme.shop.Shop", LOCK_OFF);

        assertThat(start.attempt().fails()).contains("feature 'lock'", "accept: [libraries-stay-active]");
        try (Server server = Server.start(start.with("--pluginloader.feature.lock.accept=libraries-stay-active"))) {
            assertThat(server.get("/gallery").statusCode()).isEqualTo(401);
        }
    }

    @Test
    void aFailureNeverTakesSecurityAway() throws Exception {
        try (Server server = host.start("--bolt=none", "--pluginloader.feature.gallery.enabled=false")) {
            assertThat(server.get("/greet?name=Bob").statusCode()).isEqualTo(401);
            assertThat(server.output()).containsPattern("lock +FAILED").doesNotContain("HikariPool");
        }
    }
}
