package dev.pluginloader.processor;

import static harness.Poms.dependencies;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.processor.fixture.Workspace;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import harness.Folder;
import harness.GitRepository;
import harness.Poms;
import harness.Toolchain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which versions a feature gets, and what the build says of it, with real Maven. */
class LibraryChoiceIT extends Workspace {

    private static final String LOGBACK = "ch.qos.logback/logback-classic:" + System.getProperty("test.logback");
    private static final String LOG4J =
            "org.apache.logging.log4j/log4j-slf4j2-impl:" + System.getProperty("test.log4j");

    private static Toolchain maven;

    @BeforeAll
    static void publish(@TempDir Path repository) throws IOException {
        maven = Toolchain.withProcessor(repository);
        for (String name : List.of("json", "xml", "csv", "rates", "zip", "pdf")) {
            for (String version : List.of("1.0", "1.5", "2.0", "3-SNAPSHOT")) {
                maven.repository().publish(name + ":" + version);
            }
        }
        maven.repository().publish("money:1.0", "json:1.0", "xml:1.5", "zip:1.5");
        maven.repository().publish("orm:1.0", "csv:1.0");
        maven.repository().publish("orm:2.0", "csv:2.0");
        OutputFiles.update(
                maven.repository().path().resolve("dev/acme/rates/maven-metadata-local.xml"),
                "<metadata><versioning><versions><version>1.0</version><version>1.5</version></versions></versioning></metadata>"
                        .getBytes(UTF_8));
        OutputFiles.update(maven.repository().path().resolve("dev/acme/old/1.0/old-1.0.pom"), """
                <project><modelVersion>4.0.0</modelVersion><groupId>dev.acme</groupId><artifactId>old</artifactId><version>1.0</version>
                  <distributionManagement><relocation><artifactId>pdf</artifactId></relocation></distributionManagement>
                </project>""".getBytes(UTF_8));
    }

    @Test
    void lowerPinsAndBrokenRangesAreRefusedWithTheirFixAndRelocationsResolve() {
        feature("pinned", dependencies("money:1.0", "old:1.0") + managed("json:1.5"));
        feature("ranged", dependencies("rates:[1.0,2.0)"));
        feature("newer", dependencies("rates:2.0"));
        host.features("repository: ../pinned", "repository: ../ranged", "repository: ../newer")
                .write("pom.xml", Poms.extendedPom("host", "", managed("json:1.0", "xml:1.0", "zip:2.0")));

        String output = maven.run(host, "dependency:list", "compile").fails();

        assertThat(output)
                .contains(
                        "feature 'pinned'",
                        "feature 'ranged'",
                        "[lower-version]",
                        "json:1.5 -> 1.0",
                        "xml:1.5 -> 1.0",
                        "rates:[1.0,2.0) -> 2.0",
                        "pdf:jar:1.0:compile")
                .containsPattern("<artifactId>json</artifactId>\\s+\\S+\\s+<version>1.5</version>")
                .doesNotContainPattern("ERROR.*xml:1.5")
                .doesNotContain("zip:1.5 ->", "feature 'newer'", "can change between two builds");
    }

    @Test
    void aLibraryThatTheHostRaisesGetsTheVersionsThatItNeeds() {
        feature("shop", dependencies("orm:1.0"));
        feature("mill", dependencies("orm:1.0"));
        folder("mill")
                .java("package org.springframework.boot.autoconfigure; public @interface SpringBootApplication {}")
                .java("package mill; @org.springframework.boot.autoconfigure.SpringBootApplication class Main {}");
        host.features("repository: ../shop", "repository: ../mill, standalone: true")
                .write("pom.xml", Poms.extendedPom("host", "", managed("orm:2.0")));

        assertThat(maven.run(host, "generate-sources", "dependency:list").succeeds())
                .contains("orm:jar:2.0", "csv:jar:2.0");
        assertThat(host.tree("target/classes/META-INF/pluginloader/_lib/dev.acme")
                        .keySet())
                .containsExactly("csv-2.0.jar", "orm-2.0.jar");
    }

    @Test
    void aGradleFeatureGetsTheHighestOfItsDeclarationsLibrariesAndConstraints() {
        folder("shop").java("package shop; class Till {}").write("build.gradle", """
                dependencies {
                  implementation 'dev.acme:xml:1.0'
                  implementation 'dev.acme:money:1.0'
                  constraints { implementation 'dev.acme:json:1.5'; implementation 'dev.acme:zip:1.0' }
                }""");
        host.features("repository: ../shop").write("pom.xml", Poms.extendedPom("host", "", ""));

        assertThat(maven.run(host, "dependency:list").succeeds())
                .contains("xml:jar:1.5", "json:jar:1.5", "zip:jar:1.5")
                .doesNotContain("feature 'shop'");
    }

    @Test
    void aPinIsNamedThoughARangeElsewhereAllowsTheHostsVersion() throws IOException {
        maven.repository().publish("forex:1.0", "rates:[1.0,2.0)");
        feature("shop", dependencies("rates:1.5", "forex:1.0"));
        host.features("repository: ../shop").write("pom.xml", Poms.extendedPom("host", "", managed("rates:1.0")));

        assertThat(maven.run(host, "validate").succeeds()).contains("rates:1.5 -> 1.0");
    }

    @Test
    void aFeaturesManagementAndExclusionsApplyToItsSiblingsWhichStandInForTheHostsJars() throws IOException {
        maven.repository().publish("api:0.9");
        folder("shop")
                .write(
                        "pom.xml",
                        "<project><groupId>dev.acme</groupId><artifactId>all</artifactId><version>1</version><packaging>pom</packaging>"
                                + "<modules><module>app</module><module>core</module><module>api</module></modules></project>");
        module("api", "");
        module("core", dependencies("pdf:1.0", "rates:1.0:runtime", "orm:1.0"));
        module(
                "app",
                excluding(dependencies("core:1", "api:1", "money:1.0"), "rates", "csv", "zip") + managed("pdf:1.5"));
        host.features("repository: ../shop, directory: app, dependencies: ['dev.acme:money:1.0']")
                .write("pom.xml", Poms.extendedPom("host", "", dependencies("api:0.9")));

        assertThat(maven.run(host, "dependency:list").succeeds())
                .contains("pdf:jar:1.5", "orm:jar:1.0", "xml:jar:1.5", "The host asks for dev.acme:api:0.9")
                .doesNotContain("api:jar", "rates:jar", "csv:jar", "zip:jar");
    }

    @Test
    void aLockedBuildNamesTheRangesAndSnapshotsThatTheHostHasNotFixed() {
        GitRepository shop = repository("shop");
        feature("shop", dependencies("rates:[1.0,2.0)", "csv:3-SNAPSHOT", "json:3-SNAPSHOT", "xml:1.0"));
        shop.commit();
        host.features("repository: '" + shop.url() + "'")
                .write("pom.xml", Poms.extendedPom("host", "", managed("json:2.0")));
        maven.run(host, "pluginloader:lock").succeeds();

        assertThat(maven.run(host, "validate").succeeds())
                .contains("can change between two builds: dev.acme:rates:[1.0,2.0), dev.acme:csv:3-SNAPSHOT.");
    }

    @Test
    void aManagedVersionThatCannotBeFetchedIsToldFromTheFeatures() {
        feature("shop", dependencies("money:1.0"));
        host.features("repository: ../shop").write("pom.xml", Poms.extendedPom("host", "", managed("xml:9")));

        assertThat(maven.run(host, "-o", "validate").fails())
                .contains("feature 'shop'", "It asked for dev.acme:xml:1.5, and gets 9 because of the host's");
    }

    @Test
    void theHostKeepsItsLoggingBackEndAndBothApisLeadToIt() {
        feature("shop", dependencies(LOG4J));
        host.features("repository: ../shop").write("pom.xml", Poms.extendedPom("host", "", dependencies(LOGBACK)));

        assertThat(maven.run(host, "dependency:list").succeeds())
                .contains("Feature shop logs through logback-classic", "logback-classic:jar", "log4j-to-slf4j:jar")
                .doesNotContain("log4j-slf4j2-impl:jar");

        feature("shop", dependencies(LOGBACK));
        host.write("pom.xml", Poms.extendedPom("host", "", dependencies(LOG4J)));

        assertThat(maven.run(host, "dependency:list").succeeds())
                .contains("Feature shop logs through log4j-slf4j2-impl", "log4j-slf4j2-impl:jar")
                .doesNotContain("logback-classic:jar");
    }

    @Test
    void theHostKeepsEachTypeOfALibrary() throws IOException {
        Path folder = maven.repository().path().resolve("dev/acme/zip/1.0");
        Files.copy(folder.resolve("zip-1.0.jar"), folder.resolve("zip-1.0-tests.jar"));
        Files.copy(folder.resolve("zip-1.0.jar"), folder.resolve("zip-1.0.zip"));
        String ofHost = dependencies("zip:1.0", "zip:1.0:test", "zip:1.0:runtime")
                .replace("<scope>test", "<type>test-jar</type><scope>test")
                .replace("<scope>runtime", "<type>zip</type><scope>runtime");
        feature("shop", dependencies("json:1.0"));
        host.features("repository: ../shop").write("pom.xml", Poms.extendedPom("host", "", ofHost));

        assertThat(maven.run(host, "dependency:list").succeeds())
                .contains("zip:jar:1.0:compile", "zip:test-jar:tests:1.0:test", "zip:zip:1.0:runtime", "json:jar:1.0");
    }

    @Test
    void aFeatureStandsInForItsJarBehindALibraryAndInTheHostAndAnErrorNamesItsFile() throws IOException {
        maven.repository().publish("catalog:0.9", "pdf:1.0");
        maven.repository().publish("client:1.0", "catalog:0.9");
        feature("catalog", "");
        feature("orders", dependencies("client:1.0")).java("package orders;\nclass Till { int sum = \"\"; }");
        host.features("repository: ../orders", "repository: ../catalog")
                .write("pom.xml", Poms.extendedPom("host", "", dependencies("client:1.0", "orders:5")));

        assertThat(maven.run(host, "dependency:list", "compile").fails())
                .contains(
                        "client:jar:1.0",
                        "orders asks for dev.acme:catalog:0.9",
                        workspace.resolve("orders/src/main/java/orders/Till.java") + ":[2,")
                .doesNotContain("catalog:jar", "orders:jar", "pdf:jar");
    }

    private static String managed(String... libraries) {
        return "<dependencyManagement>" + dependencies(libraries) + "</dependencyManagement>";
    }

    private static String excluding(String dependencies, String... artifacts) {
        return dependencies.replace(
                "</dependency>",
                Stream.of(artifacts)
                        .map("<exclusion><groupId>dev.acme</groupId><artifactId>%s</artifactId></exclusion>"::formatted)
                        .collect(Collectors.joining("", "<exclusions>", "</exclusions></dependency>")));
    }

    private void module(String name, String elements) {
        describe(folder("shop/" + name), name, elements);
    }

    private Folder feature(String name, String elements) {
        return describe(folder(name), name, elements);
    }

    private static Folder describe(Folder folder, String name, String elements) {
        return folder.java("package " + name + "; class Part {}")
                .write(
                        "pom.xml",
                        "<project><groupId>dev.acme</groupId><artifactId>" + name + "</artifactId><version>1</version>"
                                + elements + "</project>");
    }
}
