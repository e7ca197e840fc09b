package dev.pluginloader.processor;

import static harness.Poms.dependencies;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.processor.fixture.Build;
import dev.pluginloader.processor.fixture.Workspace;
import harness.Folder;
import harness.GitRepository;
import harness.Poms;
import harness.Toolchain;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The one-plugin set-up, with real Maven. */
@Tag("slow")
class ExtensionIT extends Workspace {

    private static final String LOMBOK = "org.projectlombok/lombok:" + System.getProperty("test.lombok");
    private static final String MAPSTRUCT = "org.mapstruct/mapstruct:1.6.3";

    private static Toolchain maven;

    @BeforeAll
    static void publish(@TempDir Path repository) throws IOException {
        maven = Toolchain.withProcessor(repository);
        for (String library : List.of(
                "json:1.0",
                "json:1.9",
                "json:1.10",
                "tax:1.0",
                "tax:2.0",
                "log:1.0",
                "log:1.5",
                "driver:1.0",
                "driver:1.1",
                "api:1.0",
                "xml:1.0",
                "testing:1.0")) {
            maven.repository().publish(library);
        }
        maven.repository().publish("money:1.0", "json:1.10", "xml:1.0");
    }

    @Test
    void librariesJoinInOneVersionEach() {
        module(
                "a",
                dependencies(
                        "json:1.9",
                        "tax:2.0",
                        "log:1.5",
                        "driver:1.1:runtime",
                        "api:1.0:provided",
                        "testing:1.0:test",
                        "org.springframework.boot/spring-boot-devtools:4.2.0"));
        module("b", dependencies("money:1.0"));
        String pom = Poms.extendedPom(
                "host",
                "",
                dependencies("tax:1.0", "driver:1.0:test") + "<dependencyManagement>" + dependencies("log:1.0")
                        + "</dependencyManagement>");
        host.features(
                        "repository: ../a, accept: lower-version",
                        "repository: ../b, exclude-dependencies: 'dev.acme:x*'")
                .write("pom.xml", pom);

        String output = maven.run(host, "compile", "dependency:tree").succeeds();

        assertThat(tree(output))
                .containsExactlyInAnyOrder(
                        "tax:jar:1.0:compile",
                        "driver:jar:1.0:runtime",
                        "json:jar:1.10:compile",
                        "log:jar:1.0:compile",
                        "api:jar:1.0:provided",
                        "money:jar:1.0:compile");
        assertThat(output)
                .contains("Feature b adds 2 jars, by dev.acme:money:1.0", "dev.acme:tax:2.0 -> 1.0", "log:1.5 -> 1.0")
                .doesNotContain("devtools");
        assertThat(built().list("B", "ADDED_JARS")).containsExactly("json-1.10.jar", "money-1.0.jar");
        assertThat(built().list("B", "DEPENDENCIES")).containsExactly("dev.acme:money:1.0");
        assertThat(built().list("A", "TEST_JARS")).containsExactly("driver-1.0.jar");
        assertThat(host.read("pom.xml")).isEqualTo(pom);
    }

    @Test
    void repositoriesAndSystemPathsAreNamedAndNotAdopted() {
        module(
                "a",
                dependencies("private:1.0") + "<repositories><repository><id>acme</id><url>"
                        + workspace.resolve("nowhere").toUri() + "</url></repository></repositories>");
        host.features("repository: ../a").write("pom.xml", Poms.extendedPom("host", "", ""));
        assertThat(maven.run(host, "-o", "compile").fails())
                .contains(
                        "feature 'a': one of its libraries cannot be resolved",
                        "dev.acme:private",
                        "not adopted: acme (file:");

        module("a", dependencies("private:1.0:system"));
        assertThat(maven.run(host, "-o", "compile").fails())
                .contains("feature 'a': it takes dev.acme:private:1.0 from a system path");
    }

    @Test
    void aPushShowsInTheNextBuildALockedOneIsOfflineAndCleanNeedsNoServer() {
        GitRepository shop = repository("shop");
        module("shop", dependencies("json:1.0"));
        shop.commit();
        host.features("repository: '" + shop.url() + "'")
                .write(
                        "pom.xml",
                        Poms.extendedPom(
                                "host", "<compilerArgs><arg>-Xlint:all</arg><arg>-Werror</arg></compilerArgs>", ""));
        assertThat(tree(maven.run(host, "compile", "dependency:tree").succeeds()))
                .containsExactly("json:jar:1.0:compile");
        assertThat(host.read("target/generated-sources/pluginloader/shop/shop/Part.java"))
                .contains("class Part");

        module("shop", dependencies("tax:1.0"));
        shop.commit();
        assertThat(tree(maven.run(host, "compile", "dependency:tree").succeeds()))
                .containsExactly("tax:jar:1.0:compile");
        assertThat(built().list("Shop", "DEPENDENCIES")).containsExactly("dev.acme:tax:1.0");

        assertThat(maven.run(host, "pluginloader:lock", "compile").fails()).contains("cannot both lock and build");
        shop.delete(".git");
        assertThat(maven.run(host, "-o", "pluginloader:sync", "compile").succeeds())
                .contains("Nothing to compile");
        maven.run(host, "-o", "clean", "compiler:compile").succeeds();
        assertThat(built().list("Shop", "TYPES")).containsExactly("shop.Part");
        host.delete(LOCK_FILE);
        maven.run(host, "clean").succeeds();
        assertThat(host.resolve("target")).doesNotExist();
    }

    @Test
    void siblingsComeOnceAndReachTheModulesThatDependOnTheHost() {
        GitRepository mono = repository("mono");
        mono.write(
                "pom.xml",
                "<project><groupId>dev.acme</groupId><artifactId>mono</artifactId><version>1</version><packaging>pom</packaging><modules>"
                        + "<module>common</module><module>pricing</module><module>shop</module><module>mail</module></modules></project>");
        module("mono/common", dependencies("json:1.0"));
        module("mono/pricing", dependencies("common:1", "tax:1.0"));
        module("mono/shop", dependencies("pricing:1"))
                .java("package shop; class Till { common.Part a; pricing.Part b; }");
        module("mono/mail", dependencies("common:1"));
        mono.commit();
        host.features(
                        "repository: '" + mono.url() + "', directory: shop",
                        "repository: '" + mono.url() + "', directory: mail")
                .write("pom.xml", Poms.extendedPom("host", "", ""));
        folder("app").write("pom.xml", Poms.extendedPom("app", "", dependencies("test/host:1")));
        Folder root = folder("")
                .write(
                        "pom.xml",
                        Poms.pom("root", "", "")
                                .replace(
                                        "<build>",
                                        "<packaging>pom</packaging><modules><module>host</module><module>app</module></modules><build>"));

        String output = maven.run(root, "-T2", "-pl", "app", "-am", "compile", "dependency:tree")
                .succeeds();

        assertThat(built().list("Shop", "TYPES")).containsExactly("pricing.Part", "shop.Part", "shop.Till");
        assertThat(built().list("Shop", "MODULES")).containsExactly("common");
        assertThat(built().list("Common", "NEEDED_BY")).containsExactly("mail", "shop");
        assertThat(tree(output.substring(output.indexOf("test:app:jar"))))
                .containsExactlyInAnyOrder("json:jar:1.0:compile", "tax:jar:1.0:compile");
    }

    @Test
    void knownProcessorsAreSetUpWithTheirSettingsAndTheHostsKeepRunning() {
        module("mono/shop", dependencies(LOMBOK + ":provided", MAPSTRUCT) + """
                        <build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><configuration>
                          <compilerArgs><arg>-Amapstruct.unmappedTargetPolicy=IGNORE</arg></compilerArgs>
                          <annotationProcessorPaths><path><groupId>dev.acme</groupId><artifactId>xml</artifactId><version>1.0</version></path></annotationProcessorPaths>
                        </configuration></plugin></plugins></build>""")
                .java(
                        "package shop; @lombok.Data public class Order { private String item; Order chained() { return setItem(item); } }")
                .java("package shop; @lombok.Data public class View { private String item; private String unmapped; }")
                .java("package shop; @org.mapstruct.Mapper public interface Views { View of(Order order); }");
        folder("mono").write("lombok.config", "lombok.accessors.chain = true");
        host.features("repository: ../mono, directory: shop, own-build: false")
                .write("lombok.config", "lombok.accessors.fluent = true")
                .java("package host; @lombok.Getter class Receipt { int sum; int twice() { return 2 * sum(); } }")
                .write(
                        "src/test/java/host/Check.java",
                        "package host; @lombok.Getter class Check { int sum; int twice() { return 2 * sum(); } }")
                .write(
                        "pom.xml",
                        Poms.extendedPom(
                                "host",
                                "<proc>full</proc><failOnWarning>true</failOnWarning>",
                                dependencies(LOMBOK + ":provided")));

        maven.run(host, "test-compile").succeeds();

        assertThat(host.read("target/generated-sources/annotations/shop/ViewsImpl.java"))
                .contains("setItem( order.getItem() )");
        assertThat(built().list("Shop", "TYPES")).contains("shop.ViewsImpl");
    }

    @Test
    void generatorsRunOnceForACommitAndJarsAreBuiltWithTheirSiblings() {
        GitRepository mono = repository("mono");
        String parent = "<parent><groupId>test</groupId><artifactId>mono</artifactId><version>1</version></parent>";
        mono.write(
                        "pom.xml",
                        Poms.pom("mono", "", "")
                                .replace(
                                        "<build>",
                                        "<packaging>pom</packaging><modules><module>api</module><module>shop</module></modules><build>"))
                .write(
                        "api/src/main/templates/api/Edition.java",
                        "package api; public class Edition { public static final String TEXT = \"${project.version}\"; }")
                .write("api/pom.xml", "<project><modelVersion>4.0.0</modelVersion>" + parent + """
                        <artifactId>api</artifactId><build><plugins>
                          <plugin><groupId>org.codehaus.mojo</groupId><artifactId>templating-maven-plugin</artifactId><version>3.0.0</version>
                            <executions><execution><goals><goal>filter-sources</goal></goals></execution></executions>
                            <configuration><sourceDirectory>src/main/templates</sourceDirectory></configuration>
                          </plugin>
                        </plugins></build></project>""")
                .write(
                        "shop/src/main/java/shop/Press.java",
                        "package shop; import api.Edition; class Press { Edition edition; }")
                .write(
                        "shop/pom.xml",
                        "<project><modelVersion>4.0.0</modelVersion>" + parent + "<artifactId>shop</artifactId>"
                                + dependencies("test/api:1") + "</project>");
        mono.commit();
        host.features("repository: '" + mono.url() + "', directory: shop, generate-sources: true, build-jar: true")
                .write("pom.xml", Poms.extendedPom("host", "", ""));

        assertThat(maven.run(host, "compile").succeeds()).contains("Generating the sources of feature shop");
        assertThat(built().constant("api.Edition", "TEXT")).isEqualTo("1");
        assertThat(host.resolve(built().text("Shop", "JAR_PATH"))).exists();

        host.features("repository: '" + mono.url() + "', directory: shop, generate-sources: true");
        assertThat(maven.run(host, "clean", "compile").succeeds()).doesNotContain("Generating");
    }

    @Test
    void aLargeFeatureIsImportedInASmallHeap() {
        GitRepository shop = repository("shop");
        byte[] content = new byte[20 << 20];
        for (int file = 0; file < 7; file++) {
            Arrays.fill(content, (byte) file);
            shop.write("src/main/resources/static/film" + file, content);
        }
        shop.commit();
        host.features("repository: '" + shop.url() + "'")
                .write("pom.xml", Poms.extendedPom("host", "", ""))
                .write(".mvn/jvm.config", "-Xmx96m");

        maven.run(host, "compile").succeeds();

        assertThat(host.resolve("target/classes/static/film6")).hasBinaryContent(content);
    }

    private Folder module(String path, String elements) {
        String name = path.substring(path.lastIndexOf('/') + 1);
        return folder(path)
                .java("package " + name + "; public class Part {}")
                .write(
                        "pom.xml",
                        "<project><groupId>dev.acme</groupId><artifactId>" + name + "</artifactId><version>1</version>"
                                + elements + "</project>");
    }

    private Build built() {
        return new Build(true, "", host.resolve("target/classes"));
    }

    private static List<String> tree(String output) {
        return Pattern.compile("- dev\\.acme:(\\S+)")
                .matcher(output)
                .results()
                .map(line -> line.group(1))
                .toList();
    }
}
