package scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import harness.Command;
import harness.Folder;
import harness.GitRepository;
import harness.Toolchain;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** What a company's CI adds to Maven. */
@Tag("slow")
class CompanyBuildIT {

    @Test
    void theBuildCacheSeesANewCommit() throws Exception {
        Folder workspace = Fixtures.workspace("build-cache");
        GitRepository greeting = Fixtures.feature(workspace, "greeting");
        Host host = Host.fromReadme(workspace, Fixtures.toolchain(), greeting);
        host.folder().write(".mvn/extensions.xml", """
                <extensions><extension>
                  <groupId>org.apache.maven.extensions</groupId>
                  <artifactId>maven-build-cache-extension</artifactId>
                  <version>1.2.0</version>
                </extension></extensions>
                """);
        Command build = host.mvn("clean", "package", "-Dmaven.build.cache.location=" + workspace.resolve("cache"));
        build.run();
        assertThat(build.run().output()).contains("Found cached build");

        greeting.resource("static/new.txt", "new");
        greeting.commit();
        build.run();

        assertThat(host.jarEntries()).contains("BOOT-INF/classes/static/new.txt");
    }

    @Test
    @EnabledIfSystemProperty(named = "it.other.jdk", matches = ".+")
    void theHostsToolchainKeepsItsProcessorsAndRunsOwnBuilds() throws Exception {
        Folder workspace = Fixtures.workspace("toolchain");
        GitRepository greeting = Fixtures.feature(workspace, "greeting");
        Host host = Host.fromReadme(
                workspace, Fixtures.toolchain("3.9.16", Path.of(System.getProperty("it.other.jdk"))), greeting);
        greeting.write(
                        Host.POM,
                        host.folder()
                                .read(Host.POM)
                                .replaceAll("(?s)<!-- Optional.*</build>", "</dependencies>")
                                .replace(">shop<", ">greeting<"))
                .resource("application-jdk.properties", "built-on=@java.specification.version@");
        greeting.commit();
        int older = Runtime.version().feature();
        workspace.write("toolchains.xml", """
                <toolchains><toolchain>
                  <type>jdk</type><provides><version>%d</version></provides><configuration><jdkHome>%s</jdkHome></configuration>
                </toolchain></toolchains>
                """.formatted(older, Toolchain.currentJdk()));
        host.withDependency("org.projectlombok", "lombok")
                .folder()
                .java(
                        "package com.acme.shop; @lombok.Getter class Price { int cents; int twice() { return 2 * getCents(); } }")
                .replace(Host.YAML, "branch: main", "own-build: true")
                .replace(Host.POM, "<plugins>", """
                        <plugins><plugin>
                          <artifactId>maven-toolchains-plugin</artifactId>
                          <version>3.2.0</version>
                          <executions><execution><goals><goal>toolchain</goal></goals></execution></executions>
                          <configuration><toolchains><jdk><version>%d</version></jdk></toolchains></configuration>
                        </plugin>""".formatted(older));

        host.mvn("compile", "--toolchains", workspace.resolve("toolchains.xml").toString())
                .run();

        assertThat(host.folder().read("target/classes/META-INF/pluginloader/greeting/application-jdk.properties"))
                .isEqualTo("built-on=" + older);
    }
}
