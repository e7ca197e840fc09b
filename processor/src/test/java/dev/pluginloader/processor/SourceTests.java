package dev.pluginloader.processor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.processor.fixture.Build;
import dev.pluginloader.processor.fixture.Workspace;
import dev.pluginloader.processor.internal.importing.SourceRoots;
import harness.GitRepository;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import org.junit.jupiter.api.Test;

class SourceTests extends Workspace {

    @Test
    void sourcesAreImportedAsPeopleWriteThem() {
        folder("mes fonctions/café")
                .write("src/main/java/module-info.java", "module shop {}")
                .write("src/main/java/shop/package-info.java", "/** The class of shops. */ @Deprecated package shop;")
                .write(
                        "src/main/java/shop/Cart.java",
                        "\uFEFF// this class Wrong is in package wrong;\r\npackage shop;\r\npublic class Cart { public static final String TEXT = \"Größe 😀\"; } enum Size {}")
                .write("src/main/java/shop/Empty.java", "// nothing here yet")
                .write("src/main/java/misplaced/Stray.java", "package shop.stray; class Stray {}")
                .write("src/main/java/shop/notes.txt", "not Java");

        Build build =
                host.features("name: shop, repository: ../mes fonctions/café").compile();

        assertThat(build.list("Shop", "TYPES")).containsExactly("shop.Cart", "shop.Size", "shop.stray.Stray");
        assertThat(build.constant("shop.Cart", "TEXT")).isEqualTo("Größe 😀");
        assertThat(build.classes().resolve("shop/package-info.class")).exists();
        assertThat(build.classes().resolve("module-info.class")).doesNotExist();
    }

    @Test
    void theEncodingComesFromTheFeaturesPomOrItsParent() {
        GitRepository repository = repository("mono");
        repository.write(
                "shop/src/main/java/shop/Cart.java",
                "package shop;\npublic class Cart { public static final String TEXT = \"Größe\"; }"
                        .getBytes(ISO_8859_1));
        repository.commit();
        host.features("repository: '" + repository.url() + "', directory: shop");
        assertThat(host.compile().fails())
                .contains(
                        "feature 'shop': src/main/java/shop/Cart.java is not valid UTF-8",
                        "project.build.sourceEncoding");

        repository
                .write("shop/pom.xml", "<project><parent><artifactId>mono</artifactId></parent></project>")
                .write(
                        "pom.xml",
                        "<project><artifactId>mono</artifactId><packaging>pom</packaging><properties><project.build.sourceEncoding>ISO-8859-1</project.build.sourceEncoding></properties></project>");
        repository.commit();
        assertThat(host.compile().constant("shop.Cart", "TEXT")).isEqualTo("Größe");
    }

    @Test
    void aClassWithTwoOwnersNamesBoth() {
        folder("a").java("package shared; class First {} class Twin {}").java("package host; class Host {}");
        folder("b").java("package shared; class Twin {}");

        assertThat(host.features("repository: ../a", "repository: ../b")
                        .compile()
                        .fails())
                .contains("feature 'a': host.Host (src/main/java/host/Host.java) is also defined by the host")
                .contains(
                        "feature 'b': shared.Twin (src/main/java/shared/Twin.java) is also defined by feature 'a' (src/main/java/shared/First.java)");
    }

    @Test
    void aCompileErrorLeadsToFeatureFileAndLine() {
        folder("shop").java("package shop;\n\nclass Cart { int size = \"\"; }");

        assertThat(host.features("repository: ../shop").compile().fails())
                .contains("ERROR Cart.java:3: incompatible types");
        assertThat(host.read("target/generated-sources/annotations/shop/Cart.java"))
                .startsWith("/* Imported from feature 'shop', src/main/java/shop/Cart.java.");
    }

    @Test
    void aMessageAboutACopyNamesTheOriginalAndAnEditToItIsSaved() throws IOException {
        GitRepository mono = repository("mono");
        mono.write("mail/src/main/java/mail/Post.java", "package mail; class Post {}");
        mono.commit();
        folder("shop").java("package shop; class Cart {}");
        host.features("repository: ../shop", "repository: '" + mono.url() + "', directory: mail");
        SourceRoots copies = new SourceRoots(host.resolve("target/generated-sources/pluginloader"));
        Path cart = copies.folder().resolve("shop/shop/Cart.java");
        String original = workspace.resolve("shop/src/main/java/shop/Cart.java").toString();
        copies.write(module(), sync(module()).features(), written, "", log);

        assertThat(SourceRoots.withOrigins(
                        cart + ":[3,5] wrong\n" + copies.folder().resolve("mail/mail/Post.java") + ":7: error",
                        module().workFolder()))
                .isEqualTo(original + ":[3,5] wrong\nfeature 'mail': mail/src/main/java/mail/Post.java:7: error");

        folder("shop").java("package shop; class Cart { int size; }");
        copies.write(module(), sync(module()).features(), written, "", log);
        assertThat(log.toString()).doesNotContain("edited");

        Files.writeString(cart, "my work");
        copies.write(module(), sync(module()).features(), written, "", log);
        assertThat(log.toString()).contains(cart + " was edited", original);
        assertThat(host.tree("target/pluginloader/edited")).containsValue("my work");
        assertThat(cart).content().contains("int size");
    }

    @Test
    void oneBuildHasTheErrorsOfAllFeaturesAndEachCauseOnce() {
        folder("kotlin").write("src/main/kotlin/A.kt", "").write("src/main/kotlin/B.kt", "");
        folder("broken").write("pom.xml", "<project>");
        folder("typo").java("package typo; class Part {}");
        folder("twin").java("package host; class Host {}");
        folder("red").resource("static/site.css", "red");
        folder("blue").resource("static/site.css", "blue");
        host.features(
                "repository: ../kotlin",
                "repository: ../misspelt, brnch: main",
                "repository: ../gone",
                "repository: '" + host.resolve("no.git").toUri() + "'",
                "repository: ../broken",
                "repository: ../typo, packages: tpyo",
                "repository: ../twin",
                "repository: ../red",
                "repository: ../blue");

        assertThat(host.compile().fails())
                .containsOnlyOnce("feature 'kotlin'")
                .contains(
                        "feature 'misspelt'",
                        "feature 'gone'",
                        "feature 'no'",
                        "feature 'broken'",
                        "feature 'typo'",
                        "feature 'twin'",
                        "static/site.css");
    }

    @Test
    void namesThatDifferInCaseAreAnErrorWhereTheFileSystemIgnoresIt() throws IOException {
        folder("a").resource("static/Logo.png", "a");
        folder("b").resource("static/logo.png", "b");
        host.features("repository: ../a", "repository: ../b");
        Path likeWindows = host.resolve("target/CLASSES");
        Files.createDirectories(host.resolve("target/classes"));
        Files.createDirectories(likeWindows);

        assertSyncFails("static/Logo.png", "static/logo.png", "exclude-resources");
    }

    @Test
    void aSyntaxErrorIsReportedOnceAtItsLine() {
        folder("shop").java("package shop;\n\nclass Cart { int size = ; }");

        assertThat(host.features("repository: ../shop").compile().fails())
                .containsOnlyOnce("ERROR")
                .contains("Cart.java:3: illegal start");
    }

    @Test
    void nothingToImportIsAnError() {
        folder("shop").java("package com.acme.shop; class Cart {}");
        folder("empty").write("README", "");

        assertThat(host.features("repository: ../shop, packages: com.acme.shpo")
                        .compile()
                        .fails())
                .contains(
                        "application.yml:3: feature 'shop': package 'com.acme.shpo' matches no source",
                        "Did you mean 'com.acme.shop'?");
        assertThat(host.features("repository: ../empty").compile().fails())
                .contains("nothing under src/main/java", "set directory");
        assertThat(host.features("repository: ../gone").compile().fails())
                .contains("feature 'gone': the folder", "does not exist");
    }

    @Test
    void missingDependenciesAreListedReadyToPaste() {
        folder("shop")
                .java(
                        "package shop;\nimport com.acme.money.Money;\nimport org.other.*; import java.util.*; import java.util.Map.Entry; class Cart { Money a, b; }")
                .write("pom.xml", """
                        <project>
                          <parent><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId><version>2.7.18</version></parent>
                          <properties><money.version>1.2</money.version></properties>
                          <dependencyManagement><dependencies>
                            <dependency><groupId>org.other</groupId><artifactId>bom</artifactId><version>3</version><type>pom</type><scope>import</scope></dependency>
                          </dependencies></dependencyManagement>
                          <dependencies>
                            <dependency>
                              <groupId>org.other</groupId><artifactId>native</artifactId><classifier>linux</classifier>
                              <exclusions><exclusion><groupId>old</groupId><artifactId>log</artifactId></exclusion></exclusions>
                            </dependency>
                            <dependency><groupId>com.acme</groupId><artifactId>money</artifactId><version>${money.version}</version></dependency>
                            <dependency><groupId>com.acme</groupId><artifactId>present</artifactId></dependency>
                            <dependency><groupId>com.acme</groupId><artifactId>testing</artifactId><scope>test</scope></dependency>
                          </dependencies>
                        </project>
                        """);
        host.write(
                "pom.xml",
                "<project><dependencies><dependency><groupId>com.acme</groupId><artifactId>present</artifactId></dependency><dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot</artifactId><version>4.2.0</version></dependency></dependencies></project>");

        assertThat(host.features("repository: ../shop").compile().fails())
                .contains("package com.acme.money does not exist", "feature 'shop': its build has these dependencies")
                .containsIgnoringWhitespaces(
                        "<dependency><groupId>com.acme</groupId><artifactId>money</artifactId><version>1.2</version></dependency>")
                .containsIgnoringWhitespaces(
                        "<artifactId>native</artifactId><classifier>linux</classifier>",
                        "<exclusions><exclusion><groupId>old</groupId><artifactId>log</artifactId></exclusion></exclusions>")
                .doesNotContain("present", "testing", "java.util");
    }

    @Test
    void aPackageThatOneEntryFiltersOutCanComeFromAnother() {
        folder("shop")
                .java("package shop.cart; import shop.util.Text; class Cart { Text text; }")
                .java("package shop.util; public class Text {}");

        assertThat(host.features("repository: ../shop, packages: shop.cart")
                        .compile()
                        .fails())
                .contains("package shop.util does not exist");
        host.features(
                        "repository: ../shop, packages: shop.cart",
                        "name: util, repository: ../shop, packages: shop.util")
                .compile()
                .succeeds();
    }

    @Test
    void compilingTestsImportsNothing() {
        folder("shop").java("package shop; public class Cart {}");
        host.features("repository: ../shop").compile().succeeds();
        host.write("src/test/java/host/CartTest.java", "package host; class CartTest { shop.Cart cart; }");

        assertThat(host.compileTests().succeeds().log()).isEmpty();
        assertThat(host.tree("target/test-classes")).containsOnlyKeys("host/CartTest.class");
    }

    @Test
    void aHostWithoutFeaturesIsLeftAlone() {
        assertThat(host.compile().succeeds().log()).isEmpty();
        assertThat(host.tree("target")).containsOnlyKeys("classes/host/Host.class");
    }

    @Test
    void anEnvironmentThatAnIdeHasWrappedWorks() {
        folder("shop").java("package shop; @org.springframework.boot.autoconfigure.SpringBootApplication class App {}");
        Processor processor = new PluginLoaderProcessor();
        Processor wrapped = proxy(Processor.class, (self, method, arguments) -> {
            if (method.getName().equals("init")) {
                Object real = arguments[0];
                return method.invoke(
                        processor,
                        proxy(ProcessingEnvironment.class, (ignored, asked, values) -> asked.invoke(real, values)));
            }
            return method.invoke(processor, arguments);
        });

        assertThat(host.features("repository: ../shop").compile(wrapped).list("Shop", "APPLICATION_CLASSES"))
                .containsExactly("shop.App");
    }

    @Test
    void aBrokenPackageLineDoesNotMakeAFileVanish() {
        folder("shop")
                .java("package shop; class Till {}")
                .write("src/main/java/shop/Cart.java", "\npackage\u00a0shop; class Cart {}");

        assertThat(host.features("repository: ../shop, packages: shop")
                        .compile()
                        .fails())
                .contains("feature 'shop': src/main/java/shop/Cart.java:2 does not parse: illegal character");
    }

    @Test
    void whatJavacAcceptsIsAccepted() {
        for (String name : List.of("shop", "mail")) {
            folder(name)
                    .java("package " + name + ".Model; public class Order { public enum State { OPEN } }")
                    .java(
                            "package " + name + ".Logic; import " + name + ".Model.*; import " + name
                                    + ".Model.Order.State; import org.springframework.stereotype.*; @Service class Till { Order order; State state; }")
                    .write(
                            "src/main/java/" + name + "/Security.java",
                            "//package " + name + ";\n//public class Security {}")
                    .write("src/main/java/" + name + "/Till-old.java", "package " + name + "; class OldTill {}")
                    .write("src/main/java/common/package-info.java", "/** Of " + name + ". */ package common;")
                    .write("src/main/kotlin/.gitkeep", "");
        }

        Build build = host.features("repository: ../shop", "repository: ../mail")
                .option("-Xlint:all,-processing")
                .option("-Werror")
                .compile();

        assertThat(build.list("Mail", "TYPES")).containsExactly("mail.Logic.Till", "mail.Model.Order", "mail.OldTill");
    }

    @Test
    void aNewerReleaseIsNamedBesideTheCompilersError() {
        folder("shop")
                .java("package shop; class Till { Object first = java.util.List.of().getFirst(); }")
                .write("pom.xml", "<project><properties><java.version>99</java.version></properties></project>");

        assertThat(host.features("repository: ../shop")
                        .option("--release=17")
                        .compile()
                        .fails())
                .contains("cannot find symbol", "Feature shop", "Java 99", "Java 17");
    }

    @Test
    void aGeneratorThatHasNotRunIsNamed() {
        folder("shop")
                .java("package shop; class Press { Object edition = new Edition(); }")
                .write("pom.xml", """
            <project><build><plugins><plugin><groupId>org.openapitools</groupId><artifactId>openapi-generator-maven-plugin</artifactId>
              <executions><execution><goals><goal>generate</goal></goals></execution></executions>
            </plugin></plugins></build></project>""");

        assertThat(host.features("repository: ../shop").compile().fails())
                .contains("feature 'shop'", "openapi-generator-maven-plugin", "generate-sources: true");
    }

    @Test
    void whatTheHostLacksIsAWarningThatFailsNoStrictBuild() {
        folder("mono")
                .write(
                        "pom.xml",
                        "<project><groupId>g</groupId><artifactId>mono</artifactId><version>1</version><modules><module>common</module><module>shop</module></modules></project>")
                .write(
                        "common/pom.xml",
                        "<project><groupId>g</groupId><artifactId>common</artifactId><version>1</version></project>")
                .write("shop/src/main/java/shop/Till.java", "package shop; class Till {}")
                .write("shop/pom.xml", """
                    <project>
                      <dependencies>
                        <dependency><groupId>g</groupId><artifactId>common</artifactId><version>1</version></dependency>
                        <dependency><groupId>g</groupId><artifactId>driver</artifactId><version>2</version><scope>runtime</scope></dependency>
                      </dependencies>
                      <build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><configuration>
                        <compilerArgs><arg>-Amapstruct.defaultComponentModel=spring</arg></compilerArgs>

                      </configuration></plugin></plugins></build>
                    </project>""");

        assertThat(host.features("repository: ../mono, directory: shop")
                        .option("-Werror")
                        .compile()
                        .succeeds()
                        .log())
                .contains(
                        "'directory: common'",
                        "-Amapstruct.defaultComponentModel: spring in its build, unset in the host's")
                .containsIgnoringWhitespaces(
                        "<artifactId>driver</artifactId><version>2</version><scope>runtime</scope>");
    }

    private <T> T proxy(Class<T> type, java.lang.reflect.InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {type}, handler));
    }
}
