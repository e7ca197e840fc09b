package dev.pluginloader.processor;

import static dev.pluginloader.processor.fixture.FlatRepository.pom;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pluginloader.internal.contract.BuildRefusal;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.processor.fixture.FlatRepository;
import dev.pluginloader.processor.fixture.Workspace;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.importing.ImportPlan;
import dev.pluginloader.processor.internal.steps.config.Entries;
import dev.pluginloader.processor.internal.support.report.BuildException;
import harness.Folder;
import harness.GitRepository;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each refusal of the build stops it before anything is placed, and each of its ways out works. */
class RefusalTests extends Workspace {

    private static final String SHOP = "repository: ../shop";
    private static final String BOOT = "org.springframework.boot:spring-boot-autoconfigure:4";
    private static final String WEAVING = """
            <project><build><plugins>
              <plugin><artifactId>weaving-plugin</artifactId><executions><execution><goals><goal>weave</goal></goals></execution></executions></plugin>
              <plugin><artifactId>jacoco-maven-plugin</artifactId><executions><execution><goals><goal>prepare-agent</goal></goals></execution></executions></plugin>
              <plugin><artifactId>lint-plugin</artifactId><executions><execution><goals><goal>check</goal></goals></execution></executions></plugin>
            </plugins></build></project>""";

    private final FlatRepository libraries = new FlatRepository();
    private Folder shop;

    @BeforeEach
    void createFeature() {
        shop = folder("shop").java("package shop; class Till {}");
    }

    @Test
    void oneReportHasTheRefusalsOfAllFeaturesAndSteps() {
        shop.write("pom.xml", WEAVING).resource("rates.txt", "19");
        folder("clock").java("package clock; class Clock { Clock() { java.util.TimeZone.setDefault(null); } }");
        host.features(SHOP, "repository: ../clock").resource("rates.txt", "7");

        assertThat(host.compile().fails())
                .contains("[unrun-build]", "[replaced-resource]", "[process-wide-call]")
                .doesNotContain("jacoco", "lint-plugin");
        assertThat(host.tree("target/classes")).isEmpty();
    }

    @Test
    void anErrorComesWithTheRefusalsThatWereMetBeforeIt() {
        shop.write("pom.xml", WEAVING);
        host.features(SHOP + ", packages: nowhere");

        assertSyncFails("[unrun-build]", "'nowhere' matches no source");
    }

    @Test
    void acceptIsAlsoReadByNameAndKnowsItsNames() throws IOException {
        shop.write("pom.xml", WEAVING);
        host.features(SHOP).resource("application-prod.properties", "pluginloader.feature.shop.accept[0]=unrun-build");
        assertThat(sync()).hasSize(1);

        host.delete("src/main/resources/application-prod.properties");
        environment.put("PLUGINLOADER_FEATURE_SHOP_ACCEPT", "token-in-url, unrun-build");
        assertThat(sync()).hasSize(1);

        host.features(SHOP + ", accept: [unrun-biuld]");
        assertSyncFails("application.yml:3", "feature 'shop'", "unrun-biuld", "'unrun-build'");
    }

    @Test
    void unrunBuild() throws IOException {
        shop.write("pom.xml", WEAVING);
        assertRefused(SHOP, BuildRefusal.UNRUN_BUILD, "weaving-plugin", "own-build: true");
        assertBuilds(SHOP + ", own-build: false");

        shop.write("src/main/webapp/index.jsp", "").write("pom.xml", "<project><packaging>war</packaging></project>");
        assertRefused(SHOP, BuildRefusal.UNRUN_BUILD, "src/main/webapp");

        shop.delete("pom.xml");
        shop.write("settings.gradle", "rootProject.buildFileName = 'shop.gradle'");
        assertRefused(SHOP, BuildRefusal.UNRUN_BUILD, "settings.gradle:1", "own-build: false");
    }

    @Test
    void aModuleThatSeveralFeaturesNeedIsAcceptedInAnEntry() throws IOException {
        folder("mono")
                .write("settings.gradle", "include 'a', 'b', 'common'")
                .write("common/build.gradle", "apply from: 'more.gradle'");
        for (String name : List.of("a", "b")) {
            folder("mono/" + name).resource(name, "").write("build.gradle", "dependencies { api project(':common') }");
        }
        folder("mono/common").resource("common", "");
        host.features("repository: ../mono, directory: a", "repository: ../mono, directory: b");
        assertThatThrownBy(this::build).hasMessageContainingAll("feature 'common'", "entry of 'a'");

        assertBuilds("repository: ../mono, directory: a, accept: unrun-build", "repository: ../mono, directory: b");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "deploy:made-up",
                "ghp_madeup",
                "made-up:x-oauth-basic",
                "deploy:${UNSET:made-up}",
                "deploy:${other}"
            })
    void tokenInUrl(String login) throws IOException {
        String entry = "repository: 'https://" + login + "@git.example.com/shop.git'";
        host.features(entry).resource("application.properties", "other=made-up");
        assertThat(Refusal.report(Entries.read(module(), settings()).refusals()))
                .contains("feature 'shop'", "token-env", "[token-in-url]")
                .doesNotContain("made");

        for (String harmless : List.of(
                entry + ", accept: token-in-url",
                entry.replace(login, "jane.doe"),
                entry.replace(login, "deploy:${SET}"))) {
            environment.put("SET", "from-outside");
            host.features(harmless);
            assertThat(Entries.read(module(), settings()).refusals()).isEmpty();
        }
    }

    @Test
    void unresolvedPom() throws IOException {
        shop.write(
                "pom.xml",
                "<project><parent><groupId>com.acme</groupId><artifactId>base</artifactId><version>7</version></parent></project>");

        assertRefused(SHOP, BuildRefusal.UNRESOLVED_POM, "com.acme:base:7", "repository");
    }

    @Test
    void missingFiles() throws IOException {
        folder("all/pages").write("index.html", "");
        folder("all/shop")
                .java("package shop; class Till {}")
                .write(
                        "pom.xml",
                        "<project><build><resources><resource><directory>../pages</directory></resource></resources></build></project>");

        assertRefused("repository: ../all/shop", BuildRefusal.MISSING_FILES, "../pages", "directory");
        assertBuilds("repository: ../all, directory: shop");
        assertThat(host.tree("target/classes")).containsKey("index.html");
    }

    @Test
    void otherCommit() throws IOException {
        GitRepository mono = repository("mono");
        mono.write("settings.gradle", "include 'shop', 'common'")
                .write("shop/build.gradle", "dependencies { api project(':common') }");
        mono.write("shop/src/main/resources/shop.txt", "").write("common/src/main/resources/rate.txt", "7");
        String module = "directory: common, commit: '" + mono.commit() + "', repository: '" + mono.url() + "'";
        String user = "directory: shop, repository: '" + mono.url() + "'";
        mono.commit();
        assertBuilds(user, module);

        mono.write("common/src/main/resources/rate.txt", "19");
        mono.commit();
        assertThatThrownBy(this::build).hasMessageContainingAll("feature 'shop'", "same ref", "[other-commit]");
        assertBuilds(user + ", accept: other-commit", module);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.0", "[2.0,3.0)"})
    void lowerVersion(String version) throws IOException {
        shop.write("pom.xml", pom("g:rates:" + version));
        libraries.declared.add(Library.of("g:rates:1.0"));
        assertRefused(
                SHOP, BuildRefusal.LOWER_VERSION, "g:rates:" + version + " -> 1.0", "<artifactId>rates</artifactId>");

        libraries.declared.set(0, Library.of("g:rates:2.1"));
        assertBuilds(SHOP);
    }

    @Test
    void aVersionThatOnlyFollowsFromItsSpringBootMayBeLower() throws IOException {
        shop.write(
                "build.gradle",
                "plugins { id 'org.springframework.boot' version '4.2.0' }\ndependencies { api 'org.yaml:snakeyaml' }");
        libraries.declared.add(Library.of("org.yaml:snakeyaml:1.0"));

        assertBuilds(SHOP);
        assertThat(log.toString()).containsPattern("snakeyaml:\\S+ -> 1.0");
    }

    @Test
    void missingSecurityLibrary() throws IOException {
        String security = "org.springframework.boot:spring-boot-starter-security:4";
        shop.write("pom.xml", pom(security));
        host.features(SHOP);
        assertSyncFails("feature 'shop'", "spring-boot-starter-security", "[missing-security-library]");

        tool.declared.add(Library.of(security));
        assertThat(sync()).hasSize(1);
    }

    @Test
    void missingProcessor() throws IOException {
        shop.write("build.gradle", "dependencies { annotationProcessor 'g:apt:3' }");
        assertRefused(SHOP, BuildRefusal.MISSING_PROCESSOR, "g:apt", "annotationProcessorPaths");

        libraries.processors.add(Library.of("g:apt:3"));
        assertBuilds(SHOP);
    }

    @Test
    void processorOptions() throws IOException {
        shop.write("build.gradle", "compileJava { options.compilerArgs << '-Aapt.mode=strict' }");

        assertRefused(SHOP, BuildRefusal.PROCESSOR_OPTIONS, "-Aapt.mode");
        assertBuilds(SHOP + ", own-build: false");
    }

    @Test
    void noPlugin() {
        shop.write("lombok.config", "lombok.accessors.chain=true\nlombok.copyableAnnotations += a.Qualifier");
        host.features(SHOP).write("lombok.config", "lombok.accessors.chain = true");
        assertThat(host.compile().fails())
                .contains("feature 'shop'", "lombok.copyableAnnotations += a.Qualifier", "<extensions>", "[no-plugin]")
                .doesNotContain("chain");

        host.write("lombok.config", shop.read("lombok.config"));
        host.compile().succeeds();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "java.util.Locale.setDefault(null)",
                "javax.net.ssl.SSLContext.setDefault(null)",
                "System.setProperty(\"a\", \"b\")",
                "java.net.URL.setURLStreamHandlerFactory(protocol -> null)"
            })
    void processWideCall(String call) throws IOException {
        application(call);

        assertRefused(SHOP + ", standalone: true", BuildRefusal.PROCESS_WIDE_CALL, "Main.java:1", "properties");
    }

    @Test
    void anExitIsRefusedOnlyInTheHostsClassLoader() throws IOException {
        application("System.exit(1)");

        assertRefused(SHOP + ", standalone: true, exports: shop", BuildRefusal.PROCESS_WIDE_CALL, "System.exit");
        assertBuilds(SHOP + ", standalone: true");
    }

    @Test
    void contextComparison() throws IOException {
        shop.java("""
                package shop;
                class Lister {
                  boolean own(org.springframework.context.event.ContextClosedEvent event, Object own) { return event.getApplicationContext() == own; }
                }""");

        assertRefused(SHOP, BuildRefusal.CONTEXT_COMPARISON, "Lister.java:3", "standalone: true");
    }

    @Test
    void replacedResource() throws IOException {
        shop.resource("rates.txt", "19");
        host.resource("rates.txt", "7");

        assertRefused(SHOP, BuildRefusal.REPLACED_RESOURCE, "rates.txt", "exclude-resources");
        assertBuilds(SHOP + ", exclude-resources: rates.txt");
    }

    @Test
    void springFactories() throws IOException {
        String line = "org.springframework.context.ApplicationContextInitializer=shop.Till";
        shop.resource(
                "META-INF/spring.factories", line + "\norg.springframework.boot.diagnostics.FailureAnalyzer=shop.Till");
        assertRefused(SHOP, BuildRefusal.SPRING_FACTORIES, line, "standalone: true");

        host.resource("META-INF/spring.factories", line + ",host.Host");
        assertBuilds(SHOP);
    }

    @Test
    void loggingConfiguration() throws IOException {
        shop.resource("logback-spring.xml", "<configuration/>");
        assertRefused(SHOP, BuildRefusal.LOGGING_CONFIGURATION, "logback-spring.xml", "exclude-resources");
        assertBuilds(SHOP + ", exclude-resources: logback-spring.xml");

        host.resource("logback.xml", "<configuration/>");
        assertBuilds(SHOP);
    }

    @Test
    void unfilledToken() throws IOException {
        String pom =
                "<project><build><resources><resource><directory>src/main/resources</directory><filtering>true</filtering></resource></resources></build></project>";
        shop.resource("application.yml", "key: '@secret@'").write("pom.xml", pom);
        assertRefused(SHOP, BuildRefusal.UNFILLED_TOKEN, "application.yml:1", "key");

        shop.write("pom.xml", pom.replace("<build>", "<properties><secret>1</secret></properties><build>"));
        assertBuilds(SHOP);
    }

    private void application(String statement) {
        shop.write("pom.xml", pom(BOOT))
                .java(
                        "package shop; @org.springframework.boot.autoconfigure.SpringBootApplication public class Main { public static void main(String[] a) { "
                                + statement + "; } }");
    }

    /** The entry is refused for this alone, and builds once it accepts that. */
    private void assertRefused(String entry, BuildRefusal kind, String... parts) throws IOException {
        host.features(entry);
        assertThatThrownBy(this::build)
                .isInstanceOf(BuildException.class)
                .hasMessageContainingAll("feature 'shop'", "accept: [" + kind.key() + "]")
                .hasMessageContainingAll(parts);
        assertBuilds(entry + ", accept: [" + kind.key() + "]");
    }

    private void assertBuilds(String... entries) throws IOException {
        host.features(entries);
        assertThat(build().features()).hasSizeGreaterThanOrEqualTo(entries.length);
    }

    private ImportPlan build() throws IOException {
        return sync(module(), libraries, THIS_JDK);
    }
}
