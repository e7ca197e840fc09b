package scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import harness.Folder;
import harness.GitRepository;
import harness.Toolchain;
import java.nio.file.Files;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The plugins that a host already has see the host, and not what was imported. */
@Tag("slow")
class HostPluginsIT {

    /** Each rule is one that the host obeys and the feature breaks. */
    private static final String PLUGINS = """
            <plugin><artifactId>maven-checkstyle-plugin</artifactId><version>3.6.0</version>
              <configuration><checkstyleRules><module name="Checker"><module name="FileTabCharacter"/>
                <module name="RegexpSingleline"><property name="format" value="FORMAT_VERSION"/></module>
              </module></checkstyleRules></configuration>
              <executions><execution><goals><goal>check</goal></goals></execution></executions>
            </plugin>
            <plugin><artifactId>maven-pmd-plugin</artifactId><version>3.28.0</version>
              <configuration><rulesets><ruleset>pmd.xml</ruleset></rulesets></configuration>
              <executions><execution><goals><goal>check</goal></goals></execution></executions>
            </plugin>
            <plugin><groupId>com.diffplug.spotless</groupId><artifactId>spotless-maven-plugin</artifactId><version>3.11.0</version>
              <configuration><java><indent><spaces>true</spaces></indent></java></configuration>
              <executions><execution><goals><goal>check</goal></goals></execution></executions>
            </plugin>
            <plugin><groupId>org.jacoco</groupId><artifactId>jacoco-maven-plugin</artifactId><version>0.8.16</version>
              <executions><execution><goals><goal>report</goal><goal>check</goal></goals>
                <configuration><dataFile>empty.exec</dataFile><rules><rule><limits><limit>
                  <counter>CLASS</counter><value>TOTALCOUNT</value><maximum>1</maximum>
                </limit></limits></rule></rules></configuration>
              </execution></executions>
            </plugin>
            <plugin><groupId>org.cyclonedx</groupId><artifactId>cyclonedx-maven-plugin</artifactId></plugin>
            </plugins>""";

    @Test
    void checksSpareTheFeatureImagesStartTheHostAndTheBillOfMaterialsIsWhole() throws Exception {
        Folder workspace = Fixtures.workspace("host-plugins");
        GitRepository greeting = Fixtures.feature(workspace, "greeting");
        workspace.write("tool/src/main/java/com/acme/tool/Tool.java", """
                package com.acme.tool;
                class Tool {\tprivate int unused; public static void main(String[] arguments) {} }""");
        workspace
                .folder("wiki")
                .java(
                        "package com.acme.wiki; @org.springframework.boot.autoconfigure.SpringBootApplication class Wiki {}");
        Host host = Host.fromReadme(workspace, Fixtures.toolchain(), greeting);
        host.folder()
                .replace(Host.POM, "</plugins>", PLUGINS)
                .replace(Host.YAML, "      branch: main\n", """
                    - {repository: ../tool, dependencies: 'com.h2database:h2'}
                    - {repository: ../wiki, standalone: true, dependencies: ['org.springframework.boot:spring-boot-starter', 'org.jsoup:jsoup:1.18.1']}
                """)
                .write("empty.exec", "")
                .write("pmd.xml", """
                        <ruleset name="host" xmlns="http://pmd.sourceforge.net/ruleset/2.0.0"><description>One rule</description>
                          <rule ref="category/java/bestpractices.xml/UnusedPrivateField"/>
                        </ruleset>""");

        String output = host.mvn(
                        "verify",
                        "com.google.cloud.tools:jib-maven-plugin:3.5.2:buildTar",
                        "-Djib.from.image=scratch",
                        "-Djib.to.image=shop",
                        "-Djib.disableUpdateChecks=true")
                .withVariable("XDG_CACHE_HOME", workspace.resolve("cache").toString())
                .withVariable("XDG_CONFIG_HOME", workspace.resolve("config").toString())
                .run()
                .output();

        assertThat(output)
                .contains("0 Checkstyle violations", "Analyzed bundle 'shop' with 1 classes", "spotless", "pmd")
                .containsPattern("entrypoint set to .*com.acme.shop.Shop");
        assertThat(Files.readString(host.folder().resolve("target/classes/META-INF/sbom/application.cdx.json")))
                .contains("pkg:maven/com.h2database/h2@", "pkg:maven/org.jsoup/jsoup@", greeting.head());
        host.java("-Djarmode=tools", "-jar", Host.JAR, "extract", "--layers", "--launcher", "--destination", "layers")
                .run();
        assertThat(host.folder().resolve("layers/dependencies/META-INF/pluginloader/_lib/org.jsoup"))
                .isNotEmptyDirectory();
    }

    @Test
    void goalsThatNeedNoFeatureNeedNoGitServer() throws Exception {
        Folder workspace = Fixtures.workspace("no-server");
        GitRepository greeting = Fixtures.feature(workspace, "greeting");
        Host host = Host.fromReadme(workspace, Fixtures.toolchain("3.8.7", Toolchain.currentJdk()), greeting);
        host.folder().replace(Host.YAML, greeting.url(), greeting.url() + "-gone");

        assertThat(host.mvn(
                                "clean",
                                "help:evaluate",
                                "-Dexpression=project.artifactId",
                                "versions:set",
                                "-DnewVersion=2.0")
                        .run()
                        .output())
                .doesNotContain("greeting-gone");
        assertThat(host.folder().resolve(Host.POM)).content().contains("<version>2.0</version>");
    }
}
