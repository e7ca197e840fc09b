package dev.pluginloader.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.processor.fixture.Workspace;
import dev.pluginloader.processor.internal.steps.sources.JavaSource;
import harness.GitRepository;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a feature's pom says about its files. */
class PomRulesTests extends Workspace {

    @Test
    void foldersPatternsAndTargetPathsApply() throws IOException {
        folder("shop")
                .write("code/shop/Till.java", "package shop; class Till {}")
                .write("code/shop/Till.xml", "mapping")
                .write("code/shop/draft/Broken.java", "class {")
                .write("src/extra/shop/Audit.java", "package shop; class Audit {}")
                .java("package unused; class Unused {}")
                .resource("dev/accounts.txt", "secret")
                .resource("web/shop.css", "css")
                .resource("kept.txt", "kept")
                .write("conf/more.txt", "more")
                .write("pom.xml", """
                        <project><build>
                          <sourceDirectory>${project.basedir}/code</sourceDirectory>
                          <resources>
                            <resource><directory>src/main/resources</directory><excludes><exclude>dev/</exclude><exclude>web/**</exclude></excludes></resource>
                            <resource><directory>src/main/resources/web</directory><targetPath>static</targetPath></resource>
                            <resource><directory>code</directory><includes><include>**/*.xml</include></includes></resource>

                          </resources>
                          <plugins>
                            <plugin><artifactId>maven-compiler-plugin</artifactId><configuration><excludes><exclude>**/draft/**</exclude></excludes></configuration></plugin>
                            <plugin><groupId>org.codehaus.mojo</groupId><artifactId>build-helper-maven-plugin</artifactId><executions>
                              <execution><id>a</id><goals><goal>add-source</goal></goals><configuration><sources><source>src/extra</source></sources></configuration></execution>
                              <execution><id>b</id><goals><goal>add-resource</goal></goals><configuration><resources><resource><directory>conf</directory></resource></resources></configuration></execution>
                            </executions></plugin>
                          </plugins>
                        </build></project>""");

        host.features("repository: ../shop");
        sync();

        assertThat(written.sources()).extracting(JavaSource::compilerName).containsExactly("shop.Till", "shop.Audit");
        assertThat(host.tree("target/classes"))
                .containsOnlyKeys("kept.txt", "static/shop.css", "shop/Till.xml", "more.txt");
    }

    @Test
    void filteringFollowsTheParentInASiblingFolderItsProfilesAndItsFilters() throws IOException {
        GitRepository mono = repository("mono");
        mono.write("parent/pom.xml", """
                        <project><groupId>g</groupId><artifactId>parent</artifactId><version>7</version><packaging>pom</packaging>
                          <properties><project.build.sourceEncoding>ISO-8859-1</project.build.sourceEncoding></properties>
                          <profiles><profile><activation><activeByDefault>true</activeByDefault></activation><properties><stage>dév</stage></properties></profile></profiles>
                          <build>
                            <filters><filter>../parent/filter.properties</filter></filters>
                            <resources><resource><directory>src/main/resources</directory><filtering>true</filtering></resource></resources>
                            <pluginManagement><plugins><plugin><artifactId>maven-resources-plugin</artifactId><configuration>
                              <escapeString>\\</escapeString><nonFilteredFileExtensions><extension>raw</extension></nonFilteredFileExtensions>
                            </configuration></plugin></plugins></pluginManagement>
                          </build>
                        </project>""")
                .write("parent/filter.properties", "team=blue")
                .write(
                        "shop/pom.xml",
                        "<project><parent><groupId>g</groupId><artifactId>parent</artifactId><version>7</version><relativePath>../parent</relativePath></parent><artifactId>shop</artifactId></project>")
                .write(
                        "shop/src/main/resources/about.txt",
                        "${project.name}/@project.parent.version@ @stage@ ${team} \\${team} ${env.PATH} ${user.home}")
                .write("shop/src/main/resources/about.raw", "${team}");
        mono.commit();

        host.features("repository: '" + mono.url() + "', directory: shop");
        sync();

        assertThat(host.tree("target/classes"))
                .isEqualTo(Map.of(
                        "about.txt", "shop/7 dév blue ${team} ${env.PATH} ${user.home}", "about.raw", "${team}"));
        assertThat(log.toString()).doesNotContain("WARNING");
    }

    @Test
    void aParentThatCannotBeHadIsAWarningAndIsTakenToFilterLikeBoots() throws IOException {
        folder("shop")
                .resource("application.yml", "agent: shop/@project.version@\nlate: ${project.version}")
                .write(
                        "pom.xml",
                        "<project><parent><groupId>com.acme</groupId><artifactId>base</artifactId><version>7</version></parent><version>2.5</version></project>");

        host.features("repository: ../shop");
        sync();

        assertThat(host.read("target/classes/META-INF/pluginloader/shop/application.yml"))
                .startsWith("agent: shop/2.5\nlate: ${project.version}");
        assertThat(log.toString()).contains("its parent or BOM com.acme:base:7 cannot be resolved");
    }

    @ParameterizedTest
    @ValueSource(strings = {"target/classes/static", "src/main/resources/public"})
    void aFrontEndThatThePomWouldCopyIsNamed(String to) throws IOException {
        folder("shop").java("package shop; class Till {}").write("pom.xml", """
                <project><build><plugins><plugin><artifactId>maven-resources-plugin</artifactId><executions><execution>
                  <goals><goal>copy-resources</goal></goals>
                  <configuration>
                    <outputDirectory>%s</outputDirectory>
                    <resources><resource><directory>../pages/dist</directory></resource></resources>
                  </configuration>
                </execution></executions></plugin></plugins></build></project>""".formatted(to));
        host.features("repository: ../shop");

        assertSyncFails("feature 'shop'", "copy-resources", "../pages/dist", "own-build: true");
    }

    @Test
    void anAggregatorIsToldItsModulesAndABrokenPomIsNamed() {
        folder("mono")
                .write(
                        "pom.xml",
                        "<project><packaging>pom</packaging><modules><module>api</module><module>apps/web</module></modules></project>");
        host.features("repository: ../mono");
        assertSyncFails("feature 'mono': it names an aggregator", "api, apps/web");

        folder("mono").write("pom.xml", "<project><modules></project>");
        assertSyncFails("feature 'mono': its pom.xml does not parse", "Fix it");
    }

    @Test
    void thePropertiesAndProfilesOfMavenConfigApply() throws IOException {
        folder("mono")
                .write(".mvn/maven.config", "# -Dteam=none\n-B -Drevision=2.5\n-D\"team=red one\"\n-P live,!local\n");
        folder("mono/shop")
                .resource("about.txt", "${project.version} ${team} ${stage}")
                .write("pom.xml", """
        <project><version>${revision}</version><properties><team>blue</team></properties>
          <profiles>
            <profile><id>live</id><properties><stage>live</stage></properties></profile>
            <profile><id>local</id><activation><jdk>[1,)</jdk></activation><properties><stage>local</stage></properties></profile>
          </profiles>
          <build><resources><resource><directory>src/main/resources</directory><filtering>true</filtering></resource></resources></build>
        </project>""");
        host.features("repository: ../mono, directory: shop");

        sync();

        assertThat(host.read("target/classes/about.txt")).isEqualTo("2.5 red one live");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<project><modelVersion>4.1.0</modelVersion></project>",
                "<project xmlns=\"http://maven.apache.org/POM/4.1.0\"/>"
            })
    void aPomOfMaven4IsNamedAsSuch(String pom) {
        folder("shop").java("package shop; class Till {}").write("pom.xml", pom);
        host.features("repository: ../shop");

        assertSyncFails("feature 'shop'", "Maven 4", "own-build: true");
    }

    @Test
    void aStandaloneFeatureAsksForTheExtension() {
        host.features("repository: ../shop, standalone: true");
        assertSyncFails("feature 'shop'", "standalone", "<extensions>true</extensions>");
    }

    @Test
    void whatTheJarPluginLeavesOutIsNotImported() throws IOException {
        folder("shop")
                .java("package shop; class Till {}")
                .java("package shop.dev; class FakePayments {}")
                .resource("config/application.properties", "pay.mode=pretend")
                .resource("kept.txt", "kept")
                .write("pom.xml", """
                        <project><build><plugins><plugin><artifactId>maven-jar-plugin</artifactId><configuration>
                          <excludes><exclude>config/**</exclude><exclude>**/Fake*.class</exclude></excludes>
                        </configuration></plugin></plugins></build></project>""");
        host.features("repository: ../shop");

        sync();

        assertThat(written.sources()).extracting(JavaSource::compilerName).containsExactly("shop.Till");
        assertThat(host.tree("target/classes")).containsOnlyKeys("kept.txt");
    }
}
