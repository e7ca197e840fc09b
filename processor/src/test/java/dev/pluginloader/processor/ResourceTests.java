package dev.pluginloader.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.processor.fixture.Build;
import dev.pluginloader.processor.fixture.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ResourceTests extends Workspace {

    private static final String SERVICE = "META-INF/services/java.lang.Runnable";

    @Test
    void configurationAndMigrationsStayPrivate() {
        folder("shop")
                .resource("application.properties", "server.port=1\nspring.datasource.url=x\nshop.size=3")
                .resource("config/application-dev.yml", "spring.config.activate.on-profile: dev")
                .resource("db/migration/V1__init.sql", "")
                .resource("templates/application.yml", "");

        Build build = host.features("repository: ../shop").option("-Werror").compile();

        assertThat(build.list("Shop", "RESOURCES"))
                .containsExactly("application.properties", "config/application-dev.yml", "db/migration/V1__init.sql");
        assertThat(host.tree("target/classes/META-INF/pluginloader/shop").keySet())
                .containsExactlyElementsOf(build.list("Shop", "RESOURCES"));
        assertThat(host.tree("target/classes"))
                .containsKey("templates/application.yml")
                .doesNotContainKey("application.properties");
    }

    @Test
    void aQueryThatAHelperReadsIsNotAnotherFeatures() {
        folder("audit").resource("sql/all.sql", "select * from audit");
        folder("shop")
                .resource("sql/all.sql", "select * from shop")
                .java("package shop; class Orders { Object all = Queries.read(\"sql/all.sql\"); }")
                .java(
                        "package shop; class Queries { static Object read(String path) { return Queries.class.getClassLoader().getResource(path); } }");

        host.features("repository: ../audit", "repository: ../shop");

        assertSyncFails("'shop'", "sql/all.sql", "[replaced-resource]");
    }

    @Test
    void aFolderOfScriptsIsPrivateAsAWhole() {
        List<String> files = List.of("changes/1.xml", "changes/more/2.sql", "changes/more/2.sql.conf");
        files.forEach(path -> folder("shop").resource(path, "").resource("other/3.xml", ""));

        assertThat(host.features("repository: ../shop").compile().list("Shop", "RESOURCES"))
                .isEqualTo(files);
    }

    @Test
    void aFlywayOfItsOwnIsNotLeftWithoutItsScripts() throws IOException {
        folder("shop")
                .resource("db/migration/tenant/V1__till.sql", "")
                .java(
                        "package shop; class Tenants { void add() { Flyway.configure().locations(\"db/migration/tenant\").load().migrate(); } }");
        host.features("repository: ../shop");

        assertSyncFails("'shop'", "Tenants.java", "db/migration", "[replaced-resource]");

        folder("shop").replace("src/main/java/shop/Tenants.java", "db/migration/tenant", "db/tenant");
        sync();
    }

    @Test
    void theKeysThatItsCodeDoesNotReadAreListed() {
        folder("shop")
                .java("package shop; class Till { String size = \"${shop.size}\"; String prefix = \"shop.limits\"; }")
                .resource("application.properties", "shop.size=3\nshop.limits.low=1\nmybatis.lazy=true\nserver.port=1");
        host.resource("application.properties", "server.port=2");
        host.features("repository: ../shop");

        Build build = host.compile();

        assertThat(build.list("Shop", "HOST_KEYS")).containsExactly("mybatis.lazy", "server.port");
    }

    @Test
    void filesThatEveryApplicationHasAreNoClash() throws IOException {
        for (String name : List.of("a", "b")) {
            folder(name).resource("schema.sql", name).resource("messages.properties", "title=" + name);
        }
        folder("b").resource("logback-spring.xml", "<configuration/>");
        host.features("repository: ../a", "repository: ../b, accept: logging-configuration");

        sync();

        assertThat(host.tree("target/classes"))
                .containsEntry("META-INF/pluginloader/a/schema.sql", "a")
                .containsEntry("META-INF/pluginloader/b/schema.sql", "b")
                .containsEntry("META-INF/pluginloader/b/messages.properties", "title=b")
                .doesNotContainKey("logback-spring.xml");
    }

    @Test
    void aCommentNeitherCallsAMethodNorReadsAKey() {
        folder("shop")
                .resource("application.properties", "shop.size=3\nshop.tag=open")
                .java("""
        package shop;
        /** Unlike org.springframework.context.ApplicationContext, has no event.getApplicationContext() == own and no "${shop.size}". */
        class Lister { String route = "log:{{shop.tag}}"; }""");

        assertThat(host.features("repository: ../shop").compile().list("Shop", "HOST_KEYS"))
                .containsExactly("shop.size");
    }

    @Test
    void theHostWinsIdenticalFilesAreSharedAndServicesMerge() throws IOException {
        host.resource("data.sql", "host").resource("same.txt", "same").resource(SERVICE, "host.Task");
        folder("a")
                .resource("data.sql", "a")
                .resource("same.txt", "same")
                .resource("both.txt", "both")
                .resource(SERVICE, "a.Task # note\nshared.Task");
        folder("b").resource("data.sql", "b").resource("both.txt", "both").resource(SERVICE, "shared.Task\r\nb.Task");
        host.features("repository: ../a, accept: replaced-resource", "repository: ../b, exclude-resources: [data.sql]");

        sync();

        assertThat(host.tree("target/classes"))
                .isEqualTo(Map.of("both.txt", "both", SERVICE, "host.Task\na.Task\nshared.Task\nb.Task\n"));
    }

    @Test
    void anyOtherClashPointsToExcludeResourcesAndWritesNothing() throws IOException {
        folder("a").resource("static/css/site.css", "a").resource("a.txt", "");
        folder("b").resource("static/css/site.css", "b");
        host.features("repository: ../a", "repository: ../b");

        assertSyncFails(
                "application.yml:4: feature 'b': its resource static/css/site.css differs from that of feature 'a'",
                "exclude-resources");
        assertThat(host.tree("target/classes")).isEmpty();

        for (String pattern : List.of("static", "static/", "**/*.css", "static/**", "/static/css/site.cs?")) {
            host.features("repository: ../a", "repository: ../b, exclude-resources: '" + pattern + "'");
            sync();
            assertThat(host.read("target/classes/static/css/site.css")).isEqualTo("a");
        }
    }

    @Test
    void registrationsOfClassesThatPackagesLeavesOutAreLeftOutToo() {
        folder("shop")
                .java("package a; class Auto {}")
                .java("package b; class Auto {}")
                .resource(SERVICE, "a.Auto\nb.Auto")
                .resource(
                        "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports",
                        "a.Auto\nb.Auto\nlibrary.Auto");

        Build build = host.features("repository: ../shop, packages: a").compile();

        assertThat(build.list("Shop", "AUTO_CONFIGURATIONS")).containsExactly("a.Auto", "library.Auto");
        assertThat(host.read("target/classes/" + SERVICE)).isEqualTo("a.Auto\n");
    }

    @Test
    void mavenTokensAreFilledInFromTheFeaturesPom() throws IOException {
        folder("shop")
                .resource(
                        "application.yml",
                        "name: @project.artifactId@ @project.version@\nby: @team@\npassword: p@ss@word")
                .write("pom.xml", """
                        <project>
                          <parent><artifactId>spring-boot-starter-parent</artifactId></parent>
                          <artifactId>shop</artifactId><version>1.2</version>
                          <properties><team>Größe $1</team></properties>
                        </project>
                        """);
        host.features("repository: ../shop");

        sync();

        assertThat(host.read("target/classes/META-INF/pluginloader/shop/application.yml"))
                .isEqualTo("name: shop 1.2\nby: Größe $1\npassword: p@ss@word");
    }

    @Test
    void whatEditorsLeaveBehindIsNotImported() {
        for (String name : List.of("a", "b")) {
            folder(name)
                    .java("package " + name + "; class Cart {}")
                    .link("src/main/java/" + name + "/.#Cart.java", "user@laptop.42")
                    .write("src/main/java/" + name + "/._Cart.java", new byte[] {-1, -1, -1})
                    .resource("static/.DS_Store", name)
                    .resource("static/site.css~", name);
        }

        host.features("repository: ../a", "repository: ../b").compile().succeeds();

        assertThat(host.tree("target/classes/static")).isEmpty();
    }

    @Test
    void filesThatMerelyResembleConfigurationStayAndThoseForToolsAreNoClash() throws IOException {
        String metadata = "META-INF/additional-spring-configuration-metadata.json";
        folder("a")
                .resource("applications.yml", "a: b")
                .resource("applicationMessages.properties", "")
                .resource(metadata, "a");
        folder("b").resource(metadata, "b");

        host.features("repository: ../a", "repository: ../b");
        sync();

        assertThat(host.tree("target/classes"))
                .containsKeys("applications.yml", "applicationMessages.properties")
                .containsEntry(metadata, "a");
    }
}
