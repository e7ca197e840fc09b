package dev.pluginloader.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.processor.fixture.Workspace;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.feature.ModuleBuilds;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is read of a feature that Gradle builds. */
class GradleFeatureTests extends Workspace {

    @Test
    void groovyDeclarationsVariablesAndPlatformsAreRead() throws IOException {
        folder("shop").write("gradle.properties", "moneyVersion=1.2").write("build.gradle", """
                plugins { id 'java'; id 'org.springframework.boot' version '4.2.0' }
                ext.cssVersion = "5.3"
                ext { set('cloud', "2026.0") }
                java { toolchain { languageVersion = JavaLanguageVersion.of(21) } }
                repositories { maven { url 'https://user:secret@repo.example.com/m2' } }
                configurations.all { exclude group: 'old', module: 'log' }
                dependencies {
                  implementation 'org.springframework.boot:spring-boot-starter-validation' // the BOM's version
                  api("g:money:${moneyVersion}") { exclude module: 'xml' }
                  /* implementation 'g:commented:1' */
                  runtimeOnly "g:css:$cssVersion",
                              'g:icons:5.3'
                  compileOnly group: 'g', name: 'marker', version: '3'
                  annotationProcessor 'g:apt:4'
                  testImplementation 'g:testing:1'
                  developmentOnly 'g:tools:1'
                  implementation 'g:moving:1.+'
                  implementation fileTree('libs')
                  if (project.hasProperty('x')) { implementation 'g:maybe:1' }
                }
                dependencyManagement { imports { mavenBom "g:cloud:${cloud}" } }
                """);

        ModuleBuild build = read("shop");

        assertThat(describe(build))
                .containsExactly(
                        "org.springframework.boot:spring-boot-starter-validation:4.2.0 compile [old:log]",
                        "g:money:1.2 compile [*:xml, old:log]",
                        "g:css:5.3 runtime [old:log]",
                        "g:icons:5.3 runtime [old:log]",
                        "g:marker:3 provided [old:log]");
        assertThat(build.compiling().processors()).map(Library::toString).containsExactly("g:apt:4");
        assertThat(build.compiling().release()).isEqualTo(21);
        assertThat(build.needs().unresolved()).map(Library::toString).containsExactly("g:cloud:2026.0");
        assertThat(build.needs().repositories()).containsExactly("https://repo.example.com/m2");
        assertThat(build.unapplied())
                .asString()
                .contains(
                        "build.gradle:17: dependencies { implementation 'g:moving:1.+'",
                        "build.gradle:18: dependencies { implementation fileTree",
                        "build.gradle:19: dependencies { if (")
                .doesNotContain("testing", "tools");
    }

    @Test
    void kotlinDeclarationsTheCatalogAndProjectsAreRead() throws IOException {
        folder("mono")
                .write("settings.gradle.kts", "include(\"shop\", \":libs:order-api\")\ninclude(\"common\")")
                .write("gradle/libs.versions.toml", """
                        [versions]
                        money = "1.2" # a comment
                        boot = "4.2.0"
                        [libraries]
                        money-core = { module = "g:money", version.ref = "money" }
                        money-tax = { group = "g", name = "tax", version = "2" }
                        css = "g:css:5.3"
                        [bundles]
                        web = [
                          "css", "money-tax",
                        ]
                        [plugins]
                        boot = { id = "org.springframework.boot", version.ref = "boot" }
                        """)
                .write("build.gradle.kts", """
                        plugins { alias(libs.plugins.boot) apply false }
                        val logVersion by extra("9")
                        subprojects { dependencies { "implementation"("g:log:$logVersion") } }
                        """)
                .write("shop/build.gradle.kts", """
                        dependencies {
                            implementation(platform(org.springframework.boot.gradle.plugin.SpringBootPlugin.BOM_COORDINATES))
                            implementation(project(":common"))
                            implementation(projects.libs.orderApi)
                            implementation(libs.money.core) { isTransitive = false }
                            runtimeOnly(libs.bundles.web)
                            implementation("g:extra:${libs.versions.money.get()}")
                        }
                        """);

        ModuleBuild build = read("mono/shop");

        assertThat(describe(build))
                .containsExactly(
                        "g:log:9 compile []",
                        "g:money:1.2 compile [*:*]",
                        "g:css:5.3 runtime []",
                        "g:tax:2 runtime []",
                        "g:extra:1.2 compile []");
        assertThat(build.needs().siblings())
                .containsOnlyKeys(workspace.resolve("mono/common"), workspace.resolve("mono/libs/order-api"));
        assertThat(build.needs()
                        .managed()
                        .get("org.springframework.boot:spring-boot")
                        .version())
                .isEqualTo("4.2.0");
        assertThat(build.unapplied()).isEmpty();

        host.features("repository: ../mono");
        assertSyncFails("it names an aggregator", "shop, libs/order-api, common");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plugins { id 'acme.conventions' }",
                "plugins { conventions }",
                "plugins { alias(libs.plugins.unknown) }",
                "apply plugin: 'acme.conventions'",
                "apply(plugin = \"acme.conventions\")",
                "apply from: 'more.gradle'",
                "dependencies.add('runtimeOnly', 'g:a:1')",
                "project.dependencies { runtimeOnly 'g:a:1' }",
                "afterEvaluate { dependencies { runtimeOnly 'g:a:1' } }",
                "if (true) { Libraries.addTo(project) }",
                "configurations.all { resolutionStrategy { force 'g:a:1' } }",
                "configurations.runtimeClasspath.resolutionStrategy.force('g:a:1')",
                "configurations.matching { it.canBeResolved }.all { exclude group: 'g' }",
                "configurations { implementation { transitive = false } }",
                "dependencies { constraints { implementation('g:a:1') { version { strictly '2' } } } }",
                "dependencies { modules { module('g:a') { replacedBy 'g:b' } } }",
                "dependencyManagement { imports { mavenBom('g:bom:1') { bomProperty 'a.version', '2' } } }",
                "apply plugin: 'io.spring.dependency-management'; ext['jackson.version'] = '3'",
                "apply(plugin = \"io.spring.dependency-management\"); extra[\"jackson.version\"] = \"3\"",
                "tasks.register('ui', Copy) { from 'ui/dist'; into \"$buildDir/resources/main/static\" }",
                "tasks.register('ui', Copy) { from 'ui/dist'; into 'src/main/resources/static' }",
                "jar { exclude 'config/**' }",
                "tasks.named('processResources') { expand(project.properties) }",
                "tasks.register('weave', JavaExec) { mainClass = 'a.Weaver' }",
                "compileJava { doLast { ant.weave() } }",
                "classes.dependsOn 'weave'",
                "sourceSets.main.java.srcDirs = ['code']",
                "project(':common').projectDir = file('shared')",
                "dependencies { implementation platform(project(':versions')) }",
                "bootJar { requiresUnpack = true }",
                "configurations.all { exclude group: unknown() }",
                "dependencies { extra 'g:a:1' }",
                "bootJar { bootInf { from 'more' } }",
                "dependencyLocking { lockAllConfigurations() }"
            })
    void whateverMayChangeALibraryIsNamedWithItsLine(String statement) throws IOException {
        folder("shop").write("build.gradle", "group = 'g'\n" + statement);

        assertThat(read("shop").unapplied()).asString().contains("build.gradle:2: ");
    }

    @Test
    void aScriptThatTheRootAppliesIsNamedAndAProjectKeepsItsExclusions() throws IOException {
        folder("mono")
                .write("settings.gradle", "include 'shop', 'common'")
                .write("build.gradle", "apply from: 'gradle/common.gradle'")
                .write(
                        "shop/build.gradle",
                        "dependencies { implementation(project(':common')) { exclude group: 'g' } }");

        ModuleBuild build = read("mono/shop");

        assertThat(build.unapplied()).asString().contains("build.gradle:1: apply from");
        assertThat(build.needs().siblings().values())
                .flatMap(Library::exclusions)
                .containsExactly("g:*");
    }

    @Test
    void anOrdinaryScriptIsUnderstoodAndAToolsExclusionStaysWithTheTool() throws IOException {
        folder("shop").write("settings.gradle", "rootProject.name = 'shop'").write("build.gradle", """
                plugins { id 'java'; id 'org.springframework.boot' version '4.2.0' }
                apply plugin: 'io.spring.dependency-management'
                group = 'g'
                version '1'
                def releases = ~/[{(]\\d/
                configurations {
                  compileOnly { extendsFrom annotationProcessor }
                  codegen { exclude group: 'g', module: 'csv' }
                  runtimeOnly { exclude module: 'old' }
                }
                dependencies { runtimeOnly 'g:csv:1' }
                tasks.named('test') { useJUnitPlatform() }
                """);

        assertThat(describe(read("shop"))).containsExactly("g:csv:1 runtime [*:old]");
        assertThat(read("shop").unapplied()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            build.gradle     | dependencies { api 'g:a:1'    | build.gradle:1 opens a bracket that is never closed
            build.gradle.kts | dependencies { api("g:a:1) }  | build.gradle.kts:1 has a stray "
            build.gradle     | dependencies { } }            | build.gradle:1 has a stray }
            pom.xml          | ``                            | pom.xml does not parse
            pom.xml          | <project><dependencies>       | pom.xml does not parse
            """)
    void aBrokenBuildFileIsAnError(String file, String text, String message) {
        folder("shop").java("package shop; class Till {}").write(file, text);
        host.features("repository: ../shop");

        assertSyncFails("feature 'shop': its " + message);
    }

    private ModuleBuild read(String folder) throws IOException {
        return new ModuleBuilds(tool.registry()).of(workspace.resolve(folder), workspace);
    }

    private static List<String> describe(ModuleBuild build) {
        return build.needs().libraries().stream()
                .map(library -> library + " " + library.scope() + " " + library.exclusions())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
                plugins {
                  id 'war'
                  id 'org.springframework.boot' version '4.2.0'
                  id 'io.spring.dependency-management' version '1.1.7'
                  id 'org.asciidoctor.jvm.convert' version '4.0.5'
                }
                description = 'A shop'
                java { toolchain { languageVersion = JavaLanguageVersion.of(17) } }
                ext { set('snippetsDir', file("build/generated-snippets")) }
                dependencies { implementation 'g:a:1'; testRuntimeOnly 'g:launcher' }
                tasks.withType(JavaCompile).configureEach { options.compilerArgs << '-parameters' }
                tasks.named('bootBuildImage') { runImage = 'a/run:latest' }
                tasks.named('test') { outputs.dir snippetsDir; useJUnitPlatform() }
                tasks.named('asciidoctor') { inputs.dir snippetsDir; dependsOn test }
                jar { enabled = false }""", """
                plugins {
                  java
                  id("org.springframework.boot") version "4.2.0"
                  id("org.springframework.cloud.contract") version "5.0.0"
                }
                configurations { compileOnly { extendsFrom(configurations.annotationProcessor.get()) } }
                repositories { mavenCentral() }
                extra["snippetsDir"] = file("build/generated-snippets")
                dependencies { implementation("g:a:1") }
                contracts {}
                tasks.withType<Test> { useJUnitPlatform() }
                tasks.withType<JavaCompile>().configureEach { options.encoding = "UTF-8" }
                tasks.contractTest { useJUnitPlatform() }
                tasks.named<BootJar>("bootJar") { archiveFileName.set("shop.jar") }
                tasks.bootBuildImage { runImage = "a/run:latest" }"""})
    void whatANewProjectHasIsUnderstood(String script) throws IOException {
        folder("shop").write("build.gradle", script);

        assertThat(read("shop").unapplied()).isEmpty();
        assertThat(describe(read("shop"))).containsExactly("g:a:1 compile []");
    }
}
