package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import harness.Folder;
import harness.GitRepository;
import harness.Server;
import harness.Toolchain;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A Spring Boot application with a main class, settings, templates and message bundles becomes a feature as it is. */
@Tag("slow")
class WholeApplicationIT {

    private static Host host;
    private static String buildLog;

    @BeforeAll
    static void build() throws Exception {
        Folder workspace = Fixtures.workspace("whole-application");
        GitRepository catalog = Fixtures.feature(workspace, "catalog");
        host = Host.fromReadme(workspace, Fixtures.toolchain(), Fixtures.feature(workspace, "greeting"))
                .withDependency("org.springframework.boot", "spring-boot-starter-test");
        host.folder()
                .replace(Host.YAML, "      branch: main\n", """
                      branch: main
                      name: 007
                    - repository: %s
                      share-properties: false
                      dependencies:
                        - org.springframework.boot:spring-boot-starter-thymeleaf
                        - org.springframework.boot:spring-boot-starter-data-jpa
                        - org.springframework.boot:spring-boot-starter-data-rest
                        - com.h2database:h2

                spring.application.name: shop
                spring.messages.fallback-to-system-locale: false
                spring.jpa.defer-datasource-initialization: true
                """.formatted(catalog.url()))
                .write("src/test/java/com/acme/shop/ShopTests.java", """
                        package com.acme.shop;

                        @org.springframework.boot.test.context.SpringBootTest
                        class ShopTests {
                            @org.junit.jupiter.api.Test
                            void greets(@org.springframework.beans.factory.annotation.Autowired Shop shop) {
                                org.assertj.core.api.Assertions.assertThat(shop.greet("Bob")).endsWith("Name=Bob");
                            }
                        }
                        """);
        buildLog = host.mvn("package", "-DargLine=" + Toolchain.QUICK_JVM).run().output();
    }

    @Test
    void aSpringBootTestFindsTheHost() {
        assertThat(buildLog).contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0");
    }

    @Test
    void thePackagedJarStartsTheHostAndServesTheFeaturesFiles() throws Exception {
        try (Server server = host.start()) {
            assertServesBoth(server);
        }
    }

    @Test
    void itsRepositoriesServletsAndFilesCountForIt() throws Exception {
        try (Server server = host.start()) {
            for (String path : List.of("/articles", "/feed/", "/catalog.css", "/greet?name=Bob")) {
                assertThat(server.get(path).statusCode()).as(path).isEqualTo(200);
            }

            await().untilAsserted(() -> assertThat(Fixtures.json(server, "/actuator/features/catalog")
                            .at("/metrics/requests")
                            .asInt())
                    .isEqualTo(3));
        }
    }

    @Test
    void switchedOffItLeavesNothingInThePackagedJar() throws Exception {
        try (Server server = host.start("--pluginloader.feature.catalog.enabled=false")) {
            for (String path : List.of("/articles", "/feed/", "/catalog.css", "/catalog")) {
                assertThat(server.get(path).statusCode()).as(path).isEqualTo(404);
            }
        }
    }

    @Test
    void soDoesSpringBootRun() throws Exception {
        try (Server server = Server.start(host.mvn("spring-boot:run"))) {
            assertServesBoth(server);
        }
    }

    private static void assertServesBoth(Server server) throws Exception {
        assertThat(server.output()).contains("Started Shop").doesNotContain("Started CatalogApplication");
        assertThat(server.get("/greet?name=Bob").body()).endsWith("Name=Bob");
        assertThat(server.get("/actuator/featuremap").body()).contains("Features of shop", "2 LOADED");
        assertThat(server.get("/catalog", "Accept-Language", "en").body()).contains("Our range", "Spring, edition 1");
        assertThat(server.get("/catalog", "Accept-Language", "de").body())
                .contains("Unser Sortiment", "Spring, edition 1");
        assertThat(server.get("/actuator/features/007").body()).contains("LOADED");
        assertThat(server.get("/articles/1").statusCode())
                .as("its data.sql has run, and only once")
                .isEqualTo(200);
        assertThat(server.get("/catalog.css").body()).contains("teal");
    }
}
