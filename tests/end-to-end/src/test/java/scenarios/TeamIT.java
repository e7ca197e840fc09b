package scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import harness.Folder;
import harness.GitRepository;
import harness.Readme;
import harness.Server;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.nio.file.Files;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The three repositories and the host of {@code docs/team.md}, pasted together from that page. No feature is published. */
@Tag("slow")
class TeamIT {

    private static final List<String> FEATURES = List.of("catalog", "orders", "notices");

    @Test
    void aLockedReleaseMigratesInOrderAndSkipsTheDependantsOfAFeatureThatIsOff() throws Exception {
        Readme page = new Readme(Files.readString(Fixtures.CHECKOUT.root().resolve("docs/team.md")));
        Folder workspace = Fixtures.workspace("team");
        List<GitRepository> repositories = new ArrayList<>();
        for (String name : FEATURES) {
            repositories.add(feature(page, workspace.folder(name), name));
        }
        Host host = Host.fromReadme(workspace, Fixtures.toolchain(), repositories.get(0));
        host.folder()
                .java(page.snippet("java", "class Shop"))
                .replace(Host.POM, "</dependencies>", page.snippet("xml", "flyway") + "</dependencies>")
                .write(
                        Host.YAML,
                        page.snippet("yaml", "pluginloader:")
                                .replaceAll(
                                        "https://git.example.com/acme/(\\w+).git",
                                        workspace.path().toUri() + "$1"));
        host.mvn("pluginloader:lock").run();
        String locked = repositories.get(0).head();
        repositories.get(0).java("package com.acme.catalog; class Unfinished {");
        repositories.get(0).commit();

        assertThat(host.build())
                .contains("com.acme:catalog:1.0, and gets feature catalog: main at " + locked.substring(0, 12));

        try (EmbeddedPostgres postgres = EmbeddedPostgres.builder()
                .setServerConfig("listen_addresses", "localhost")
                .start()) {
            String database = "--DATABASE=" + postgres.getJdbcUrl("postgres", "postgres");
            try (Server server = host.start(database);
                    Connection sql = postgres.getPostgresDatabase().getConnection()) {
                assertThat(server.send("POST", "/orders/tea").body()).isEqualTo("Order 1 costs 3");
                assertThat(sql.createStatement()
                                .executeQuery("select * from notice")
                                .next())
                        .isTrue();
                assertThat(Fixtures.json(server, "/actuator/features/notices").get("dependsOn"))
                        .hasToString("[\"orders\"]");
            }
            try (Server server = host.start(database, "--pluginloader.feature.orders.enabled=false")) {
                assertThat(server.output()).containsPattern("notices +SKIPPED").containsPattern("catalog +LOADED");
            }
        }
    }

    private static GitRepository feature(Readme page, Folder folder, String name) {
        int position = FEATURES.indexOf(name);
        String pom = page.snippet("xml", "<project")
                .replaceFirst("<dependency>.*catalog.*", position == 0 ? "" : "$0")
                .replace(">orders<", ">" + name + "<");
        String migration = page.text()
                .lines()
                .filter(line -> line.startsWith("| `" + name + "`"))
                .findFirst()
                .orElseThrow()
                .split("`", -1)[3];
        return GitRepository.of(folder.write(Host.POM, position == 2 ? pom.replace(">catalog<", ">orders<") : pom)
                .java(page.snippet("java", "package com.acme." + name))
                .resource("db/migration/V1__tables.sql", migration));
    }
}
