package gradle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import harness.Command;
import harness.Folder;
import harness.GitRepository;
import harness.LibraryGraph;
import harness.Server;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The plugin with real Gradle. The scenarios are in one class so that they share a daemon of each version. */
@EnabledIfSystemProperty(named = "gradle.home", matches = ".+", disabledReason = "Name a Gradle with -Dgradle.home")
class GradleIT {

    private static final String REUSED = "Configuration cache entry reused";
    private static final String UP_TO_DATE = ":compileJava UP-TO-DATE";

    private static Gradle first;
    private static Gradle last;

    @BeforeAll
    static void install() throws IOException {
        Gradle.install();
        first = Gradle.all().get(0);
        last = Gradle.all().get(Gradle.all().size() - 1);
    }

    @AfterAll
    static void stopDaemons() throws Exception {
        for (Gradle gradle : Gradle.all()) {
            gradle.stop();
        }
    }

    @Test
    void theKotlinSnippetTestsAndPackagesAMergedAndAStandaloneFeature() throws Exception {
        GradleApplication shop = GradleApplication.of(last, "kotlin", ".gradle.kts");

        assertThat(shop.gradle("build").run().output())
                .contains("Running org.projectlombok:lombok")
                .doesNotContain("\nwarning:");

        assertThat(shop.folder().resolve("build/test-results/test/TEST-shop.ShopTests.xml"))
                .content()
                .contains("tests=\"1\" skipped=\"0\" failures=\"0\"");
        assertServesBoth(shop.jar());
        try (JarFile jar =
                new JarFile(shop.folder().resolve("build/libs/shop.jar").toFile())) {
            String layers = new String(
                    jar.getInputStream(jar.getEntry("BOOT-INF/layers.idx")).readAllBytes(), StandardCharsets.UTF_8);
            assertThat(layers.substring(0, layers.indexOf("- \"spring-boot-loader\"")))
                    .contains("pluginloader/_lib/", "BOOT-INF/lib/")
                    .doesNotContain("pluginloader/catalog");
        }
    }

    @Test
    void ownBuildRunsAConventionPluginOnceAndTakesWhatGradleWouldPackage() throws Exception {
        GradleHost host = GradleHost.of(last, "own-build");
        host.publish("xml:1.0");
        host.publish("json:1.0");
        host.publish("json:2.0");
        host.publish("money:1.0", "json:1.0", "xml:1.0");
        host.workspace()
                .folder("shop")
                .write("settings.gradle", "include 'app', 'core'")
                .write("buildSrc/build.gradle", "plugins { id 'groovy-gradle-plugin' }")
                .write("buildSrc/src/main/groovy/conventions.gradle", """
                        plugins { id 'java-library' }
                        repositories { maven { url = '%s' } }
                        dependencies { implementation 'dev.acme:money:1.0' }
                        configurations.configureEach {
                            exclude module: 'xml'
                            resolutionStrategy.force 'dev.acme:json:2.0'
                        }
                        jar { from('web') { into 'static' } }""".formatted(
                                host.workspace().resolve("libraries").toUri()))
                .write("core/build.gradle", "plugins { id 'conventions' }")
                .write("core/src/main/java/core/Price.java", "package core; public class Price {}")
                .write("app/build.gradle", "plugins { id 'conventions' }\ndependencies { api project(':core') }")
                .write("app/web/index.html", "page")
                .write(
                        "app/src/main/java/app/Cart.java",
                        "package app; public class Cart { public core.Price price; }");
        host.features("repository: ../shop, directory: app, own-build: true")
                .folder()
                .write(
                        "src/main/java/host/Till.java",
                        "package host; class Till { core.Price price = new app.Cart().price; }");

        assertThat(host.builds("jar", "jars")).contains("Running the own build", "jars: json-2.0.jar money-1.0.jar.");

        assertThat(host.packaged()).containsOnlyOnce("app/Cart.class", "core/Price.class", "static/index.html");
        assertThat(host.descriptor("app")).contains("app.Cart", "core.Price");
        assertThat(host.builds("jar", "jars")).contains(REUSED, UP_TO_DATE).doesNotContain("Running the own build");
    }

    @Test
    void aFeaturesOwnTestsRunOnTheHostsVersionsAndWithAListedFeature() throws Exception {
        GradleHost host = GradleHost.of(last, "test").script("", "dependencies { implementation 'dev.acme:json:2.0' }");
        host.publish("json:1.0");
        host.publish("json:2.0");
        host.workspace()
                .folder("catalog")
                .write("settings.gradle", "rootProject.name = 'catalog'")
                .write("build.gradle", "plugins { id 'java' }\ngroup = 'dev.acme'")
                .java("package catalog; public class Price {}");
        host.workspace()
                .folder("orders")
                .write("build.gradle", """
                        plugins { id 'java' }
                        repositories {
                            maven { url = '%s' }
                            mavenCentral()
                        }
                        dependencies {
                            implementation 'dev.acme:json:1.0'
                            implementation 'dev.acme:catalog:1.0'
                            testImplementation 'junit:junit:4.13.2'
                        }""".formatted(
                                host.workspace().resolve("libraries").toUri()))
                .java("package orders; class Order { catalog.Price price; }")
                .write("src/test/java/orders/OrderTest.java", """
                        package orders;
                        public class OrderTest {
                          @org.junit.Test public void hasTheHostsJson() {
                            org.junit.Assert.assertTrue(System.getProperty("java.class.path").contains("json-2.0.jar"));
                          }
                        }""");
        host.features("repository: ../catalog", "repository: ../orders, own-build: false");

        assertThat(host.builds("pluginloaderTest", "--feature=orders")).containsPattern("orders +1 passed");
    }

    @Test
    void anOwnBuildGetsTheJarOfAnotherAndDoesNotPackageIt() throws Exception {
        GradleHost host = GradleHost.of(last, "linked")
                .features("repository: ../orders, own-build: true", "repository: ../catalog, own-build: true");
        for (String name : List.of("catalog", "orders")) {
            host.workspace()
                    .folder(name)
                    .write("settings.gradle", "rootProject.name = '" + name + "'")
                    .write(
                            "build.gradle",
                            "plugins { id 'java' }\ngroup = 'dev.acme'\n"
                                    + (name.equals("orders")
                                            ? "dependencies { implementation 'dev.acme:catalog:7' }"
                                            : ""))
                    .java("package " + name + "; public class Part { catalog.Part other; }");
        }

        assertThat(host.builds("jar", "jars")).contains("orders asks for dev.acme:catalog:7", "jars: .");
        assertThat(host.descriptor("orders")).doesNotContain("catalog.Part");
    }

    @Test
    void theGroovySnippetRunsThem() throws Exception {
        assertServesBoth(GradleApplication.of(first, "groovy", ".gradle").gradle("bootRun"));
    }

    @Test
    void devToolsRestartsAHostWithTheEditOfAFolderFeature() throws Exception {
        GradleApplication shop = GradleApplication.of(last, "devtools", ".gradle");
        Folder greeting = new Folder(shop.folder().resolve("../greeting"));
        shop.folder()
                .write(
                        "build.gradle",
                        shop.folder().read("build.gradle")
                                + "dependencies { developmentOnly 'org.springframework.boot:spring-boot-devtools' }")
                .write(GradleHost.LIST, """
       spring.devtools.livereload.enabled: false
       pluginloader:
         enabled: true
         features:
           - {repository: ../greeting, directory: web, name: greeting}
       """);

        try (Server server = Server.start(shop.gradle("--no-daemon", "bootRun"))) {
            greeting.replace("web/src/main/java/greeting/Greeter.java", "Hello", "Welcome");
            shop.gradle("classes").run();

            await().atMost(Duration.ofMinutes(2))
                    .ignoreExceptions()
                    .until(() -> server.get("/greet").body(), "Welcome Bob"::equals);
            assertThat(server.output()).contains("restartedMain");
        }
    }

    @Test
    void librariesJoinInOneVersionEachUnderAPlatformAndUnderSpringsPlugin() throws Exception {
        for (Gradle gradle : Gradle.all()) {
            GradleHost host = GradleHost.of(gradle, "versions");
            for (String library : List.of(
                    "json:1.9",
                    "json:1.10",
                    "tax:1.0",
                    "tax:2.0",
                    "log:1.0",
                    "log:1.5",
                    "driver:1.0",
                    "driver:1.1",
                    "api:1.0",
                    "xml:1.0")) {
                host.publish(library);
            }
            host.publish("money:1.0", "json:1.10", "xml:1.0", "log:1.5");
            host.publishBom("bom:1", "log:1.0");
            host.feature(
                    "a",
                    "json:1.9",
                    "tax:2.0",
                    "log:1.5",
                    "driver:1.1:runtime",
                    "api:1.0:provided",
                    "testing:1.0:test");
            host.feature("b", "money:1.0");
            host.features(
                    "repository: ../a, accept: lower-version", "repository: ../b, exclude-dependencies: 'dev.acme:x*'");
            String own =
                    "dependencies { implementation 'dev.acme:tax:1.0'; testImplementation 'dev.acme:driver:1.0' }\n";
            String jars = "jars: driver-1.0.jar json-1.10.jar log-1.0.jar money-1.0.jar tax-1.0.jar.";

            host.script("", own + "dependencies { implementation platform('dev.acme:bom:1') }");
            assertThat(host.builds("jar", "jars", "dependencies"))
                    .contains(jars, "dev.acme:tax:2.0 -> 1.0", "pluginloaderCompileOnly", "dev.acme:api:1.0");
            assertThat(host.descriptor("b")).contains("json-1.10.jar", "log-1.0.jar", "money-1.0.jar");

            host.script(
                    "id 'io.spring.dependency-management' version '1.1.7'",
                    own + "dependencyManagement.imports { mavenBom 'dev.acme:bom:1' }");
            assertThat(host.builds("jar", "jars")).contains(jars);
            assertThat(host.descriptor("b")).contains("json-1.10.jar", "log-1.0.jar", "money-1.0.jar");
        }
    }

    @Test
    void overGeneratedGraphsAHostLosesNoLibraryOrVersionOnAnyClassPath() throws Exception {
        GradleHost build = GradleHost.of(last, "graphs").script("", "");
        StringBuilder includes = new StringBuilder();
        for (int seed = 0; seed < 12; seed++) {
            LibraryGraph graph = new LibraryGraph(seed);
            graph.publish(new Folder(build.workspace().resolve("libraries")));
            Folder folder = build.folder().folder("seed" + seed);
            folder.write("alone/build.gradle", GradleHost.listingScript("java", graph.host()))
                    .write("host/build.gradle", GradleHost.listingScript("dev.pluginloader", graph.host()))
                    .write("host/" + GradleHost.LIST, graph.writeFeatures(folder));
            includes.append("include 'seed%d:alone', 'seed%1$d:host'%n".formatted(seed));
        }
        build.folder().replace("settings.gradle", "buildCache", includes + "buildCache");

        Map<String, Integer> versions = new HashMap<>();
        Pattern.compile("(?m)^(:seed\\S+ \\w+ lib\\d)-(\\d)\\.jar$")
                .matcher(build.builds("list"))
                .results()
                .forEach(line -> versions.put(line.group(1), Integer.parseInt(line.group(2))));

        assertThat(versions.keySet().stream().filter(place -> place.contains(":alone ")))
                .hasSizeGreaterThan(100)
                .allSatisfy(place -> assertThat(versions.get(place.replace(":alone ", ":host ")))
                        .as(place)
                        .isGreaterThanOrEqualTo(versions.get(place)));
    }

    @Test
    void anIdeSeesAFeaturesSourcesAndLibrariesAndStyleChecksDoNot() throws Exception {
        GradleHost host = GradleHost.of(last, "tooling")
                .features("repository: ../a")
                .script("id 'checkstyle'; id 'pmd'; id 'eclipse'", """
                tasks.register('checked') {
                    dependsOn eclipse.synchronizationTasks
                    def sources = files(checkstyleMain.source, pmdMain.source)
                    doLast { println 'checked: ' + sources*.name.unique() }
                }
                """);
        host.publish("json:1.0");
        host.feature("a", "json:1.0");

        assertThat(host.builds("checked")).contains(":pluginloaderImport", "checked: [Host.java]");
        assertThat(last.eclipseModelOf(host.folder()))
                .contains("source build/generated/sources/pluginloader/a", "library json-1.0.jar");
    }

    @Test
    void aResolutionRuleHasTheLastWordAndTheDescriptorKnowsIt() throws Exception {
        GradleHost host =
                GradleHost.of(last, "rule").features("repository: ../a").script("", """
                configurations.configureEach {
                    resolutionStrategy.eachDependency { if (it.requested.name == 'json') it.useVersion '1.1' }
                }
                """);
        host.publish("json:1.0");
        host.publish("json:1.1");
        host.feature("a", "json:1.0");

        assertThat(host.builds("jar", "jars")).contains("jars: json-1.1.jar.");
        assertThat(host.descriptor("a")).contains("json-1.1.jar").doesNotContain("json-1.0");
    }

    @Test
    void aPushAListEditAndAFolderEditShowInTheNextBuildAndNothingElseDoes() throws Exception {
        for (Gradle gradle : Gradle.all()) {
            GradleHost host = GradleHost.of(gradle, "changes")
                    .script("", "compileJava.options.compilerArgs += ['-Xlint:all', '-Werror']");
            host.publish("json:1.0");
            host.publish("tax:1.0");
            GitRepository shop = GitRepository.of(host.feature("shop", "json:1.0"));
            Folder local = host.feature("local");
            host.features("repository: '" + shop.url() + "', token-env: SHOP_TOKEN", "repository: ../local");
            Command build = host.command("jar", "jars", "--build-cache");
            assertThat(build.withVariable("SHOP_TOKEN", "one").run().output()).contains("jars: json-1.0.jar.");
            assertThat(build.withVariable("SHOP_TOKEN", "two").run().output())
                    .contains(REUSED, UP_TO_DATE, ":jar UP-TO-DATE");

            host.feature("shop", "tax:1.0").write("src/main/java/shop/Pushed.java", "package shop; class Pushed {}");
            shop.commit();
            assertThat(build.run().output()).contains("jars: tax-1.0.jar.");
            assertThat(host.packaged()).contains("shop/Pushed.class");

            local.write("src/main/java/local/Edited.java", "package local; class Edited {}")
                    .write("src/main/resources/edited.txt", "");
            assertThat(build.run().output()).contains(REUSED);
            assertThat(host.packaged()).contains("local/Edited.class", "edited.txt");

            Folder.fresh(host.folder().resolve("build"));
            assertThat(build.run().output()).contains(REUSED, ":compileJava FROM-CACHE");
            assertThat(host.packaged()).contains("edited.txt");
            assertThat(host.descriptor("shop")).contains(shop.head());

            host.features("repository: '${FEATURE}'");
            assertThat(build.withVariable("FEATURE", shop.url()).run().output()).contains("jars: tax-1.0.jar.");
            assertThat(host.packaged()).doesNotContain("local/Part.class", "edited.txt");
            assertThat(build.withVariable("FEATURE", "../local").run().output()).contains("jars: .");
            assertThat(host.packaged()).contains("local/Part.class").doesNotContain("shop/Part.class");
        }
    }

    @Test
    void anImportIsReusedUntilSomethingThatItReadOrWroteChanges() throws Exception {
        String unchanged = "as in the last build";
        GradleHost host = GradleHost.of(last, "reuse");
        host.publish("json:1.0");
        Folder feature = host.feature("shop", "json:1.0").write("src/main/resources/META-INF/services/x.Y", "shop.Z\n");
        GitRepository shop = GitRepository.of(feature);
        host.features("repository: '" + shop.url() + "'");
        assertThat(host.builds("jar")).contains(shop.head().substring(0, 7)).doesNotContain(unchanged);
        assertThat(host.builds("jar")).contains(REUSED, unchanged, shop.head().substring(0, 7), ":jar UP-TO-DATE");

        Files.delete(host.folder().resolve("build/generated/sources/pluginloader/shop/shop/Part.java"));
        assertThat(host.builds("jar")).doesNotContain(unchanged);
        assertThat(host.packaged()).contains("shop/Part.class");

        host.folder().write("src/main/resources/META-INF/services/x.Y", "host.Z\n");
        host.builds("jar");
        assertThat(host.packaged("META-INF/services/x.Y")).contains("shop.Z", "host.Z");

        host.folder().write("build/pluginloader/last-import", "damaged\nWforged");
        assertThat(host.builds("jar")).doesNotContain(unchanged, "forged");

        host.folder().write("src/main/java/shop/Part.java", "package shop; class Part {}");
        assertThat(host.fails("jar")).contains("shop.Part", "host");
        Files.delete(host.folder().resolve("src/main/java/shop/Part.java"));

        feature.write("src/main/java/shop/Pushed.java", "package shop; class Pushed {}");
        shop.commit();
        host.builds("jar");
        assertThat(host.packaged()).contains("shop/Pushed.class");
    }

    @Test
    void aLockHoldsTheCommitAndNeitherOfflineNorCleanNeedsTheServer() throws Exception {
        GradleHost host = GradleHost.of(last, "lock");
        GitRepository shop = GitRepository.of(host.feature("shop"));
        String locked = shop.head();
        host.features("repository: '" + shop.url() + "'").builds("pluginloaderLock");
        shop.write("README", "");
        shop.commit();
        assertThat(host.builds("pluginloaderOutdated", "jar")).contains(locked + " -> " + shop.head());
        assertThat(host.descriptor("shop")).contains(locked);

        host.features("repository: '" + shop.url() + "', branch: main");
        assertThat(host.fails("jar")).contains("gradle pluginloaderLock").doesNotContain("mvn");
        assertThat(host.builds("pluginloaderLock", "--feature=shop")).contains(shop.head());
        assertThat(host.fails("pluginloaderLock", "jar")).contains("cannot both lock and build");

        Files.delete(host.folder().resolve("pluginloader.lock"));
        Folder.fresh(shop.path());
        assertThat(host.builds("jar", "--offline")).contains("Offline: taking shop from the cache");
        host.builds("clean");
        assertThat(host.folder().resolve("build/libs")).doesNotExist();
    }

    @Test
    void aHostTakesVersionsFromOtherProjectsAndPassesItsLibrariesOn() throws Exception {
        for (Gradle gradle : Gradle.all()) {
            GradleHost host = GradleHost.of(gradle, "projects")
                    .features("repository: ../a")
                    .script("", """
                    dependencies {
                        implementation platform(project(':versions'))
                        implementation project(':common')
                        testImplementation project(':app')
                    }
                    """);
            host.folder()
                    .replace("settings.gradle", "buildCache", "include 'versions', 'common', 'app'\nbuildCache")
                    .write(
                            "versions/build.gradle",
                            "plugins { id 'java-platform' }\ndependencies.constraints { api 'dev.acme:log:1.0' }")
                    .write("common/build.gradle", "plugins { id 'java-library' }\ngroup = 'dev.acme'")
                    .write("common/src/main/java/common/Money.java", "package common; public class Money {}")
                    .write("app/build.gradle", """
                            plugins { id 'application' }
                            application.mainClass = 'host.Host'
                            dependencies { implementation project(':') }
                            """);
            host.publish("log:1.0");
            host.publish("log:1.5");
            host.feature("a", "log:1.5", "common:7")
                    .write("src/main/java/a/Price.java", "package a; class Price extends common.Money {}");

            assertThat(host.fails(":jar")).contains("feature 'a'", "dev.acme:log:1.5 -> 1.0", "[lower-version]");

            host.features("repository: ../a, accept: lower-version").builds(":app:installDist", "--parallel");

            assertThat(host.folder()
                            .resolve("app/build/install/app/lib")
                            .toFile()
                            .list())
                    .containsExactlyInAnyOrder("app.jar", "host.jar", "common.jar", "log-1.0.jar");
            assertThat(host.packaged()).contains("a/Price.class");
        }
    }

    @Test
    void theJarHasEachResourceOnceAndOnlyTheHostsAreFiltered() throws Exception {
        String service = "META-INF/services/java.lang.Runnable";
        GradleHost host = GradleHost.of(last, "resources")
                .features("repository: ../a")
                .script("", "processResources { expand(owner: 'host') }");
        host.folder().write("src/main/resources/" + service, "host.Host");
        host.feature("a")
                .write("src/main/resources/" + service, "a.Part")
                .write("src/main/resources/note.txt", "${owner}");
        host.builds("jar");
        assertThat(host.packaged(service).lines()).containsExactly("host.Host", "a.Part");
        assertThat(host.packaged("note.txt")).isEqualTo("${owner}");

        host.folder().write("src/main/resources/note.txt", "${owner}");
        Files.delete(host.workspace().resolve("a/src/main/resources/" + service));
        host.builds("jar");
        assertThat(host.packaged()).doesNotHaveDuplicates();
        assertThat(host.packaged(service)).isEqualTo("host.Host");
        assertThat(host.packaged("note.txt")).isEqualTo("host");

        host.features().builds("jar");
        assertThat(host.packaged())
                .contains("host/Host.class")
                .doesNotContain("a/Part.class", "META-INF/pluginloader/features.idx");
    }

    @Test
    void aLibraryThatCannotBeHadIsNamedAndTheFailureIsNotCached() throws Exception {
        GradleHost host = GradleHost.of(last, "missing").features("repository: ../a");
        host.feature("a", "private:1.0");

        assertThat(host.fails("dependencies"))
                .contains(
                        "feature 'a': one of its libraries cannot be resolved",
                        "dev.acme:private:1.0",
                        "exclude-dependencies");

        host.publish("private:1.0");
        assertThat(host.builds("dependencies")).contains("dev.acme:private:1.0");
    }

    @Test
    void aFeatureStandsInForItsJarAndAnErrorNamesItsFile() throws Exception {
        for (Gradle gradle : Gradle.all()) {
            GradleHost host = GradleHost.of(gradle, "stand-in")
                    .features("repository: ../orders", "repository: ../catalog")
                    .script("", "dependencies { implementation 'dev.acme:client:1.0', 'dev.acme:orders:5' }");
            host.publish("client:1.0", "catalog:0.9");
            host.feature("catalog");
            Folder orders = host.feature("orders", "client:1.0");

            assertThat(host.builds("jar", "jars"))
                    .contains("jars: client-1.0.jar.", "orders asks for dev.acme:catalog:0.9");
            assertThat(host.descriptor("orders")).contains("catalog");

            orders.java("package orders;\nclass Till { int sum = \"\"; }");
            assertThat(host.fails("jar", "jars")).contains(orders.resolve("src/main/java/orders/Till.java") + ":2");
        }
    }

    @Test
    void theProcessorAloneIsRefusedAndThePluginIsNamed() throws Exception {
        GradleHost host = GradleHost.of(last, "alone")
                .features("repository: ../a")
                .script(
                        "",
                        "dependencies { annotationProcessor 'dev.pluginloader:pluginloader-processor:"
                                + Gradle.CHECKOUT.version() + "' }");
        host.folder()
                .replace(
                        "build.gradle",
                        "id 'dev.pluginloader' version '" + Gradle.CHECKOUT.version() + "'",
                        "id 'java'");
        host.feature("a");

        assertThat(host.fails("jar")).contains("feature 'a'", "id(\"dev.pluginloader\")", "[no-plugin]");

        host.features("repository: ../a, accept: no-plugin").builds("jar");
        assertThat(host.packaged()).contains("a/Part.class");
    }

    private static void assertServesBoth(Command start) throws Exception {
        try (Server server = Server.start(start)) {
            assertThat(server.get("/greet").body()).isEqualTo("Hello Bob");
            assertThat(server.get("/greeting.txt").body()).isEqualTo("Welcome");
            assertThat(server.get("/catalog/items").statusCode()).isIn(302, 401);
            String login = "Basic " + Base64.getEncoder().encodeToString("ann:open".getBytes(StandardCharsets.UTF_8));
            assertThat(server.get("/catalog/items", "Authorization", login).body())
                    .contains("42 items");
        }
    }
}
