package scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import harness.Folder;
import harness.GitRepository;
import harness.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.util.FileSystemUtils;

/** Kotlin features of both kinds, from the multi-module project under {@code src/test/own-build}. */
@Tag("slow")
class OwnBuildIT {

    private static Server server;
    private static Path descriptor;

    @BeforeAll
    static void start() throws Exception {
        Folder workspace = Fixtures.workspace("own-build");
        Folder project = workspace.folder("kotlin-features");
        FileSystemUtils.copyRecursively(Path.of("src/test/own-build"), project.path());
        Host host = Host.fromReadme(workspace, Fixtures.toolchain(), Fixtures.feature(workspace, "greeting"));
        host.folder()
                .replace(Host.YAML, "      branch: main\n", """
                    - {repository: "%1$s", directory: rates, own-build: true}
                    - {repository: "%1$s", directory: rounding}
                    - {repository: "%1$s", directory: wiki, own-build: true, standalone: true}
                """.formatted(
                                GitRepository.of(project).url()))
                .write("src/main/java/com/acme/shop/Till.java", """
                        package com.acme.shop;
                        import org.springframework.web.bind.annotation.*;
                        @RestController record Till(com.acme.rates.Rates rates) {
                            @GetMapping("/till") String till() { return rates.of(3); }
                        }""");
        host.build();
        descriptor = host.folder().resolve("target/generated-sources/annotations/generated/RatesDescriptor.java");
        server = host.start();
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    @Test
    void theHostAutowiresAKotlinBeanThatHasItsSiblingModuleAndADataClassAsProperties() throws Exception {
        assertThat(server.get("/till").body()).isEqualTo("6 EUR");
    }

    @Test
    void defaultArgumentsHoldForParametersAndBodies() throws Exception {
        assertThat(server.get("/rate").body()).isEqualTo("2 EUR");
        assertThat(Server.send(
                                server.port(),
                                "POST",
                                "/coins",
                                "{\"name\":\"EUR\"}",
                                "Content-Type",
                                "application/json")
                        .body())
                .isEqualTo("2");
    }

    @Test
    void anOptionalDependencyUsesAnotherFeatureAndDoesNotRequireIt() {
        assertThat(descriptor).content().containsIgnoringWhitespaces("REQUIRES = {};", "USES = {\"rounding\"};");
    }

    @Test
    void aSuspendHandlerAnswers() throws Exception {
        assertThat(server.get("/later").body()).isEqualTo("soon");
    }

    @Test
    void aClassThatTheCompilerPluginHasOpenedGetsItsProxy() throws Exception {
        assertThat(List.of(server.get("/calls").body(), server.get("/calls").body()))
                .containsExactly("1", "1");
    }

    @Test
    void aStandaloneFeatureStartsByItsTopLevelMainFunction() throws Exception {
        assertThat(server.get("/wiki/page").body()).isEqualTo("Start, by main");
    }
}
