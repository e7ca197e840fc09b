package parity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.pluginloader.FeatureStatus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import liquibase.Liquibase;
import liquibase.database.jvm.JdbcConnection;
import liquibase.resource.DirectoryResourceAccessor;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.io.ClassPathResource;
import parity.support.App;
import parity.support.Mode;
import parity.support.Postgres;
import parity.support.Scenario;

/** A feature's migrations leave the schema and the rows that plain Flyway and plain Liquibase leave. */
@ExtendWith(OutputCaptureExtension.class)
class MigrationParityTests {

    private final Postgres merged = new Postgres();
    private final Postgres alone = new Postgres();

    private static Scenario scenario(String url, String... features) {
        return Scenario.of(Mode.FEATURES, features).with("jdbc", "flyway").set("spring.datasource.url", url);
    }

    private Scenario withFlyway(String... features) {
        return scenario(merged.url(), features);
    }

    private Scenario withLiquibase(String... features) {
        return scenario(merged.url(), features).with("jdbc", "liquibase").set("spring.sql.init.mode", "never");
    }

    private static String resourcesOf(String feature) {
        return "../features/" + feature + "/src/main/resources/";
    }

    private static void plainFlyway(Postgres database, String target) {
        Flyway.configure()
                .dataSource(database.dataSource())
                .locations("filesystem:" + resourcesOf("prices") + "db/migration/postgresql")
                .placeholders(Map.of("currency", "EUR"))
                .target(target)
                .load()
                .migrate();
    }

    private static void plainLiquibase(Postgres database, String release) throws Exception {
        try (Connection connection = database.dataSource().getConnection();
                Liquibase liquibase = new Liquibase(
                        "db/changelog/db.changelog-master.yaml",
                        new DirectoryResourceAccessor(Path.of(resourcesOf("tolls"))),
                        new JdbcConnection(connection))) {
            liquibase.setChangeLogParameter("release", release);
            liquibase.update("prod");
        }
    }

    @Test
    void flywayOverAFirstStartASecondReleaseAndARename(CapturedOutput output) {
        plainFlyway(alone, "1");
        withFlyway("prices")
                .set("pluginloader.feature.prices.properties.spring.flyway.target", 1)
                .start()
                .close();
        assertThat(merged.contents()).containsKey("price").isEqualTo(alone.contents());

        plainFlyway(alone, "2");
        withFlyway("prices").start().close();
        assertThat(merged.contents()).isEqualTo(alone.contents());

        merged.sql().execute("alter table flyway_history_prices rename to flyway_history_costs");
        String report = withFlyway("prices").failure(output);
        assertThat(report).contains("'prices'", "flyway_history_costs", "accept: [foreign-history]");
        assertThat(merged.tables()).doesNotContain("flyway_history_prices");

        merged.runSqlOf(report);
        withFlyway("prices").start().close();
        assertThat(merged.contents()).isEqualTo(alone.contents());
    }

    @Test
    void liquibaseOverAFirstStartASecondReleaseAndARename(CapturedOutput output) throws Exception {
        plainLiquibase(alone, "first");
        for (int start = 0; start < 2; start++) {
            withLiquibase("tolls")
                    .set("pluginloader.feature.tolls.properties.spring.liquibase.parameters.release", "first")
                    .start()
                    .close();
        }
        assertThat(merged.contents()).containsKey("toll").isEqualTo(alone.contents());

        plainLiquibase(alone, "second");
        withLiquibase("tolls").start().close();
        assertThat(merged.contents()).isEqualTo(alone.contents());

        merged.sql().execute("alter table liquibase_history_tolls rename to liquibase_history_rates");
        String report = withLiquibase("tolls").failure(output);
        assertThat(report).contains("'tolls'", "liquibase_history_rates", "accept: [foreign-history]");

        merged.runSqlOf(report);
        withLiquibase("tolls").start().close();
        assertThat(merged.contents()).isEqualTo(alone.contents());
    }

    @Test
    void aBaselineScriptInAFolderOfItsOwnAndASchemaOfItsOwn() {
        Flyway.configure()
                .dataSource(alone.dataSource())
                .locations("filesystem:" + resourcesOf("stock") + "sql/stock")
                .load()
                .migrate();
        Flyway.configure()
                .dataSource(alone.dataSource())
                .locations("filesystem:" + resourcesOf("depot") + "db/migration/main")
                .schemas("depot")
                .load()
                .migrate();

        for (int start = 0; start < 2; start++) {
            withFlyway("stock", "depot")
                    .set("spring.flyway.locations", "classpath:db/migration,classpath:sql/stock")
                    .set("spring.flyway.target", 1)
                    .start()
                    .close();
        }

        assertThat(merged.contents()).containsKeys("shelf", "depot.crate").isEqualTo(alone.contents());
        assertThat(merged.sql().queryForList("select script from flyway_schema_history", String.class))
                .containsExactly("V1__tenants.sql");
    }

    @Test
    void anApplicationsOwnDatabaseIsAdoptedBeforeAnythingChanges(CapturedOutput output) {
        plainFlyway(merged, "1");
        List<String> before = merged.tables();

        String report = withFlyway("prices").failure(output);
        assertThat(report).contains("'prices'", "flyway_schema_history");
        assertThat(merged.tables()).isEqualTo(before);

        merged.runSqlOf(report);
        withFlyway("prices").start().close();
        plainFlyway(alone, "2");
        assertThat(merged.contents()).isEqualTo(alone.contents());
        assertThat(merged.tables()).contains("tenant");
    }

    @Test
    void aForeignHistoryFailsAnOptionalFeatureAndCanBeAccepted() {
        withFlyway("prices").start().close();
        merged.sql().execute("create table flyway_history_other as select * from flyway_history_prices");
        merged.sql().execute("drop table flyway_history_prices");

        try (App app = withFlyway("prices")
                .set("pluginloader.feature.prices.required", false)
                .start()) {
            assertThat(app.feature("prices").status()).isEqualTo(FeatureStatus.FAILED);
        }
        withFlyway("prices")
                .set("pluginloader.feature.prices.accept", "foreign-history")
                .start()
                .close();
        assertThat(merged.sql().queryForList("select amount from price", Integer.class))
                .containsExactlyInAnyOrder(500, 50000);
    }

    @Test
    void theHistoriesOfTheLastReleaseOpenAndNothingRunsAgain() throws IOException {
        merged.sql().execute(new ClassPathResource("released-database.sql").getContentAsString(StandardCharsets.UTF_8));
        List<String> tables = merged.tables();
        Supplier<List<?>> everything = () -> tables.stream()
                .filter(table -> !table.equals("account")) // A callback counts the starts in it.
                .map(table -> merged.sql().queryForList("select * from " + table + " order by 1"))
                .toList();
        List<?> before = everything.get();

        withLiquibase("billing", "depot", "dairy")
                .set("pluginloader.feature.dairy.share-properties", false)
                .set("pluginloader.feature.bakery.accept", "shared-filter")
                .with("jdbc", "flyway", "liquibase")
                .set("spring.flyway.baseline-on-migrate", true)
                .set("spring.flyway.baseline-version", 0)
                .start()
                .close();

        assertThat(merged.tables()).containsExactlyInAnyOrderElementsOf(tables);
        assertThat(everything.get()).isEqualTo(before);
    }

    @Test
    void twoReplicasThatStartAtOnceMigrateEachFeatureOnce(@TempDir Path logs) throws Exception {
        // Liquibase empties a lock table that it finds new, which can delete the other replica's lock.
        merged.sql().execute("""
                create table databasechangeloglock
                    (id int primary key, locked boolean not null, lockgranted timestamp, lockedby varchar(255));
                insert into databasechangeloglock (id, locked) values (1, false)
                """);
        List<Process> replicas = new ArrayList<>();
        try {
            for (String log : List.of("first", "second")) {
                replicas.add(new ProcessBuilder(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-XX:TieredStopAtLevel=1",
                                "-cp",
                                System.getProperty("java.class.path"),
                                Replica.class.getName(),
                                merged.url())
                        .redirectErrorStream(true)
                        .redirectOutput(logs.resolve(log).toFile())
                        .start());
            }
            await().atMost(Duration.ofMinutes(3)).until(() -> replicas.stream().noneMatch(Process::isAlive));
        } finally {
            replicas.forEach(Process::destroyForcibly);
        }

        assertThat(replicas)
                .as(Files.readString(logs.resolve("first")) + Files.readString(logs.resolve("second")))
                .extracting(Process::exitValue)
                .containsOnly(0);
        assertThat(merged.sql()
                        .queryForList("select amount from price union all select amount from toll", Integer.class))
                .containsExactly(500, 500);
    }

    static final class Replica {

        private Replica() {}

        public static void main(String[] arguments) {
            scenario(arguments[0], "prices", "tolls")
                    .with("jdbc", "flyway", "liquibase")
                    .set("spring.flyway.baseline-on-migrate", true)
                    .set("spring.flyway.baseline-version", 0)
                    .start()
                    .close();
        }
    }
}
