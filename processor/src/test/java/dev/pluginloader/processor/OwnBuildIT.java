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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code own-build} with real Maven builds. Kotlin is in the end-to-end tests, and Gradle in the Gradle tests. */
class OwnBuildIT extends Workspace {

    private static final String RUNNING = "Running the own build of feature shop";
    private static final String DESCRIPTOR = "target/generated-sources/annotations/generated/ShopDescriptor.java";
    private static final String SPRING = "org.springframework.boot/spring-boot-autoconfigure:4.2.0";

    private static Toolchain maven;

    @BeforeAll
    static void createRepository(@TempDir Path folder) throws IOException {
        maven = Toolchain.withProcessor(folder);
    }

    @Test
    void aFeatureIsDescribedAsFromItsSourcesAndIsBuiltOncePerState() {
        Folder shop = folder("shop")
                .write("pom.xml", pom("shop", SPRING, "never-built:1.0:test"))
                .resource("application.yml", "shop.size: 1\nserver.port: 1")
                .resource("META-INF/build-info.properties", "")
                .java("""
                        package shop;
                        @org.springframework.boot.autoconfigure.SpringBootApplication(scanBasePackages = "shop")
                        public class Shop {
                            public static void main(String[] arguments) {}
                            @org.springframework.context.annotation.Bean Runnable task() { return () -> {}; }
                        }""")
                .java("""
                        package shop;
                        @org.springframework.stereotype.Service
                        public record Cart(@org.springframework.beans.factory.annotation.Value("${shop.size}") int size) {
                            @org.springframework.scheduling.annotation.Scheduled(cron = "${shop.cron}") void empty() {}
                            @org.springframework.stereotype.Component static class Line {}
                        }""")
                .java("package shop.internal; public class Stock {}");
        host.write("pom.xml", Poms.extendedPom("host", "", "")).java("package host; class Till { shop.Cart cart; }");
        host.features("repository: ../shop, exclude-resources: META-INF");
        maven.run(host, "compile").succeeds();
        String ofSources = host.read(DESCRIPTOR);

        host.features("repository: ../shop, own-build: true");
        assertThat(maven.run(host, "compile").succeeds()).contains(RUNNING);

        assertThat(host.read(DESCRIPTOR)).isEqualTo(ofSources).contains("shop.Cart$Line", "${shop.cron}");
        assertThat(host.tree("target/classes/shop").get("Shop.class"))
                .contains("ComponentScan", "basePackages")
                .doesNotContain("SpringBootApplication", "EnableAutoConfiguration");
        assertThat(shop.resolve("target")).doesNotExist();

        host.delete("target");
        host.java("package host; class Spy { shop.internal.Stock stock; }");
        assertThat(maven.run(host, "--offline", "compile").fails())
                .contains("feature 'shop' does not export shop.internal.Stock")
                .doesNotContain(RUNNING);

        host.delete("src/main/java/host/Spy.java");
        shop.delete("src/main/java/shop/internal");
        assertThat(maven.run(host, "compile").succeeds()).contains(RUNNING);
        assertThat(host.resolve("target/classes/shop/internal")).doesNotExist();

        shop.resource("model.bin", "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n");
        assertThat(maven.run(host, "compile").fails()).contains("feature 'shop': model.bin is a Git LFS pointer");
    }

    @Test
    @Tag("slow")
    void aBuildThatUsesASnapshotRunsEveryTime() throws IOException {
        GitRepository shop = repository("shop");
        shop.write("pom.xml", pom("shop", "tax:1.0-SNAPSHOT"))
                .java("package shop; public class Cart { public static final int RATE = tax.Tax.RATE; }");
        shop.commit();
        host.features("repository: '" + shop.url() + "', own-build: true")
                .write("pom.xml", Poms.extendedPom("host", "", ""));

        for (int rate : List.of(7, 19)) {
            publish("1.0-SNAPSHOT", "public static final int RATE = " + rate + ";");
            maven.run(host, "compile").succeeds();
            assertThat(new Build(true, "", host.resolve("target/classes")).constant("shop.Cart", "RATE"))
                    .isEqualTo(rate);
        }
    }

    @Test
    @Tag("slow")
    void whatAFeatureWouldNotFindInTheHostIsAnError() throws IOException {
        publish(
                "1.0",
                "public int rate(String country) { return 1; } public static class Table {} public interface Rule {}");
        publish("2.0", "public long rate(String country) { return 1; } public interface Rule { void apply(); }");
        folder("shop").write("pom.xml", pom("shop", "tax:1.0")).java("""
                package shop;
                class Cart implements tax.Tax.Rule {
                    int rate = new tax.Tax().rate("de");
                    Object table = new tax.Tax.Table();
                }""");
        host.features("repository: ../shop, own-build: true")
                .write("pom.xml", Poms.extendedPom("host", "", dependencies("tax:2.0")));

        assertThat(maven.run(host, "compile").fails())
                .contains(
                        "feature 'shop': its classes would fail to link",
                        "shop.Cart uses the method int tax.Tax.rate(String), which dev.acme:tax:1.0 has. In the host it gets 2.0",
                        "shop.Cart uses the class tax.Tax$Table",
                        "does not implement the method void tax.Tax$Rule.apply() of dev.acme:tax:2.0; it was compiled against 1.0");

        host.write("pom.xml", Poms.extendedPom("host", "<release>11</release>", ""));
        assertThat(maven.run(host, "compile").fails())
                .contains("feature 'shop': its class shop.Cart is compiled for Java 17, and the host for Java 11");
    }

    @Test
    void classesThatCannotBeCheckedAreRefused() throws IOException {
        publish("1.0", "public int rate(String country) { return 1; }");
        publish("2.0", "public int rate(String country) { return 2; }");
        folder("shop")
                .write("pom.xml", pom("shop", "tax:1.0"))
                .java("package shop; class Cart { int rate = new tax.Tax().rate(\"de\"); }");
        host.features("repository: ../shop, own-build: true").write("pom.xml", Poms.extendedPom("host", "", ""));
        maven.run(host, "generate-sources").succeeds();

        Files.delete(maven.repository().path().resolve("dev/acme/tax/1.0/tax-1.0.jar"));
        host.write("pom.xml", Poms.extendedPom("host", "", dependencies("tax:2.0")));
        assertThat(maven.run(host, "--offline", "generate-sources").fails())
                .contains("feature 'shop'", "dev.acme:tax", "[unchecked-classes]");

        host.features("repository: ../shop, own-build: true, accept: unchecked-classes");
        maven.run(host, "--offline", "generate-sources").succeeds();
    }

    @Test
    @Tag("slow")
    void featuresOwnTestsRunOnTheHostsVersionsAndWithEachOther() throws IOException {
        publish("1.0", "public static int rate() { return 7; }");
        publish("2.0", "public static int rate() { return 19; }");
        String junit =
                "org.junit.jupiter/junit-jupiter:" + Test.class.getPackage().getImplementationVersion() + ":test";
        folder("catalog")
                .write("pom.xml", pom("catalog", "tax:1.0"))
                .java("package catalog; public class Price { public static int tax() { return tax.Tax.rate(); } }");
        folder("orders")
                .write("pom.xml", pom("orders", "test/catalog:1", "tax:1.0", junit))
                .java("package orders; class Order {}")
                .write("src/test/java/orders/OrderTests.java", """
                        package orders;
                        import org.junit.jupiter.api.*;
                        class OrderTests {
                          @Test void taxIsLow() { Assertions.assertEquals(7, catalog.Price.tax()); }
                          @Test void taxIsDue() { Assertions.assertTrue(catalog.Price.tax() > 0); }
                        }""");
        host.features("repository: ../catalog", "repository: ../orders")
                .write("pom.xml", Poms.extendedPom("host", "", dependencies("tax:2.0")));

        assertThat(maven.run(host, "pluginloader:test").fails())
                .containsPattern("catalog +no tests")
                .containsPattern("orders +FAILED: 1 of 2")
                .contains("orders.OrderTests.taxIsLow", "dev.acme:tax:1.0 -> 2.0");
        assertThat(host.tree("target").keySet())
                .anyMatch(path -> path.endsWith("surefire-reports/TEST-orders.OrderTests.xml"));

        host.write("pom.xml", Poms.extendedPom("host", "", ""));
        assertThat(maven.run(host, "pluginloader:test", "-Dpluginloader.test.feature=orders")
                        .succeeds())
                .containsPattern("orders +2 passed")
                .doesNotContain("no tests");
    }

    @Test
    @Tag("slow")
    void aFeatureIsBuiltAgainstTheListedStateOfAnotherThatIsNotPublished() throws IOException {
        publish("1.0", "");
        Folder catalog = folder("catalog")
                .write("pom.xml", pom("catalog", "tax:1.0"))
                .java("package catalog; public class Price { public tax.Tax tax; }");
        folder("orders")
                .write("pom.xml", pom("orders", "test/catalog:7"))
                .java("package orders; class Order { tax.Tax tax = new catalog.Price().tax; }");
        host.features("name: a, repository: ../orders, own-build: true", "repository: ../catalog, own-build: true")
                .write("pom.xml", Poms.extendedPom("host", "", ""));

        assertThat(maven.run(host, "compile").succeeds()).contains("asks for test:catalog:7");
        Build built = new Build(true, "", host.resolve("target/classes"));
        assertThat(built.list("A", "REQUIRES")).containsExactly("catalog");
        assertThat(built.list("A", "DEPENDENCIES")).isEmpty();

        host.features("name: a, repository: ../orders, own-build: true", "repository: ../catalog");
        assertThat(maven.run(host, "compile").succeeds())
                .as("imported as sources, it stands in too")
                .contains("asks for test:catalog:7")
                .doesNotContain("own build of feature catalog");
        assertThat(built.list("A", "REQUIRES")).containsExactly("catalog");

        host.features(
                "name: a, repository: ../orders, generate-sources: true, build-arguments: compile",
                "repository: ../catalog");
        assertThat(maven.run(host, "compile").succeeds())
                .as("and for a generator")
                .contains("Generating the sources");

        host.features("name: a, repository: ../orders, own-build: true", "repository: ../catalog");
        maven.repository().publish("client:1.0", "test/catalog:7");
        folder("orders").write("pom.xml", pom("orders", "client:1.0"));
        maven.run(host, "compile").succeeds();
        assertThat(built.list("A", "REQUIRES")).as("through a library too").containsExactly("catalog");

        catalog.java("package catalog; public class Price {}");
        assertThat(maven.run(host, "compile").fails()).contains("feature 'a'", "Order.java");
    }

    private static String pom(String artifact, String... libraries) {
        return Poms.pom(artifact, "", "").replace("<build>", dependencies(libraries) + "<build>");
    }

    private void publish(String version, String members) throws IOException {
        maven.repository().publish("tax:" + version);
        Folder library = folder("tax-" + version).java("package tax; public class Tax { " + members + " }");
        String classes = library.resolve("classes").toString();
        Path jar = maven.repository().path().resolve("dev/acme/tax/%s/tax-%1$s.jar".formatted(version));
        tool(
                "javac",
                "--release",
                "17",
                "-d",
                classes,
                library.resolve("src/main/java/tax/Tax.java").toString());
        tool("jar", "--create", "--file", jar.toString(), "-C", classes, ".");
    }

    private static void tool(String name, String... arguments) {
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
