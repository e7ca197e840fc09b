package parity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pluginloader.FeatureStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;
import liquibase.integration.spring.SpringLiquibase;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import parity.support.App;
import parity.support.Mode;
import parity.support.Postgres;
import parity.support.Scenario;

/** Whose keys and beans decide how a feature migrates, and which of them stop the start-up. */
@ExtendWith(OutputCaptureExtension.class)
class MigrationSettingsTests {

    private static final String OF_PRICES = "pluginloader.feature.prices.properties.spring.flyway.";

    private final Postgres database = new Postgres();

    private Scenario scenario(String... features) {
        return Scenario.of(Mode.FEATURES, features)
                .with("jdbc", "flyway", "liquibase")
                .set("spring.flyway.baseline-on-migrate", true)
                .set("spring.flyway.baseline-version", 0)
                .set("spring.liquibase.enabled", List.of(features).contains("tolls"))
                .set("spring.datasource.url", database.url());
    }

    @Test
    void theHostAndTheFeatureCanEachSwitchItsMigrationsOff() {
        scenario("prices")
                .set("spring.flyway.enabled", false)
                .set(OF_PRICES + "enabled", true)
                .start()
                .close();
        assertThat(database.tables()).isEmpty();

        scenario("prices").set(OF_PRICES + "enabled", false).start().close();
        assertThat(database.tables()).containsExactlyInAnyOrder("tenant", "flyway_schema_history");
    }

    @Test
    void aSharingFeatureDoesNotRedirectTheHostsMigrations() {
        scenario("prices")
                .set("pluginloader.feature.prices.share-properties", true)
                .start()
                .close();

        assertThat(database.tables()).contains("tenant", "price");
    }

    @Test
    void aSharingFeatureDoesNotMoveTheHostsHistory(CapturedOutput output) {
        Supplier<Scenario> sharing = () ->
                scenario("prices").profiles("own-schema").set("pluginloader.feature.prices.share-properties", true);

        assertThat(sharing.get().failure(output))
                .contains("'prices'", "spring.flyway.schemas", "accept: [destructive-settings]");

        sharing.get().set("spring.flyway.schemas", "public").start().close();
        assertThat(database.tables()).contains("tenant", "flyway_schema_history");
    }

    @Test
    void aLibrarysChangeSetRunsOnceForAllFeaturesThatIncludeIt() {
        Function<String, String> changelog =
                name -> "pluginloader.feature." + name + ".properties.spring.liquibase.change-log";
        for (int start = 0; start < 2; start++) {
            scenario("tolls", "stock")
                    .set("spring.flyway.enabled", false)
                    .set(changelog.apply("tolls"), "classpath:outbox/changelog.yaml")
                    .set(changelog.apply("stock"), "classpath:outbox/changelog.yaml")
                    .start()
                    .close();
        }

        assertThat(database.sql().queryForList("select id from outbox", Integer.class))
                .containsExactly(1);
    }

    @Test
    void aSharedModuleDoesNotRunItsUsersChangelog() {
        try (App app = scenario("cars").set("spring.liquibase.enabled", true).start()) {
            assertThat(app.feature("wheels").status()).isEqualTo(FeatureStatus.LOADED);
        }

        assertThat(database.sql().queryForList("select id from car", Integer.class))
                .containsExactly(1);
    }

    @Test
    void scriptsThatADependantNamesAreNotLeftUnrun(CapturedOutput output) {
        assertThat(scenario("cars").profiles("with-vans").failure(output))
                .contains("'vans'", "'cars'", "classpath:db/vans");

        scenario("cars")
                .profiles("with-vans")
                .set("pluginloader.feature.vans.properties.spring.flyway.locations", "classpath:db/vans")
                .start()
                .close();
        assertThat(database.tables()).contains("van");
    }

    @Test
    void aHostNeedsNoChangelogWhileItsFeatureWithOneIsOff() {
        scenario("prices").set("spring.liquibase.enabled", true).start().close();

        assertThat(database.tables()).contains("price").doesNotContain("toll");
    }

    @Test
    void aLibrarysScriptsAreNotRunByTwoFeatures(CapturedOutput output) {
        Scenario both = scenario("prices", "stock")
                .set(OF_PRICES + "locations", "classpath:outbox")
                .set(OF_PRICES + "target", "latest")
                .set("pluginloader.feature.stock.properties.spring.flyway.locations", "classpath:outbox");

        assertThat(both.failure(output)).contains("'prices'", "'stock'", "spring.flyway.locations", "twice");
        assertThat(database.tables()).isEmpty();
    }

    @Test
    void aBaselineBelowAllOfItsScriptsIsHarmless() {
        database.sql().execute("create table ledger (id int)");

        scenario("stock").profiles("baselined").start().close();

        assertThat(database.tables()).contains("shelf");
    }

    @Test
    void itsOwnConnectionIsRefused(CapturedOutput output) {
        assertThat(scenario("prices")
                        .set(OF_PRICES + "url", "jdbc:h2:mem:other")
                        .failure(output))
                .contains("'prices'", "spring.flyway.url", "accept: [dropped-settings]");
        assertThat(database.tables()).isEmpty();
    }

    @Test
    void dropFirstStopsTheStartAndOnceAcceptedDropsNothing(CapturedOutput output) {
        database.sql().execute("create table ledger (id int)");
        Supplier<Scenario> dropping = () -> scenario("tolls")
                .set("spring.flyway.enabled", false)
                .set("pluginloader.feature.tolls.properties.spring.liquibase.drop-first", true);

        assertThat(dropping.get().failure(output)).contains("'tolls'", "drop-first", "accept: [destructive-settings]");

        dropping.get()
                .set("pluginloader.feature.tolls.accept", "destructive-settings")
                .start()
                .close();
        assertThat(database.tables()).contains("ledger", "toll");
    }

    @Test
    void theHostsChangelogRunsFromAFileAndAMissingOneStopsTheStart(@TempDir Path folder) throws IOException {
        Path changelog = folder.resolve("master.sql");
        Supplier<Scenario> host = () -> scenario("tolls").set("spring.liquibase.change-log", "file:" + changelog);
        assertThatThrownBy(() -> host.get().start()).hasStackTraceContaining("master.sql");

        Files.writeString(changelog, "--liquibase formatted sql\n--changeset host:1\ncreate table ledger (id int);");
        host.get().start().close();

        assertThat(database.tables()).contains("ledger", "toll");
    }

    @Test
    void aChangelogIsNotIgnoredByAHostWithoutLiquibase(CapturedOutput output) {
        assertThat(scenario("tolls").with("jdbc").failure(output))
                .contains("'tolls'", "spring.liquibase.enabled=false");
    }

    static class OwnNames {

        @Bean(initMethod = "migrate")
        Flyway appFlyway(DataSource dataSource) {
            return Flyway.configure().dataSource(dataSource).schemas("app").load();
        }

        @Bean
        SpringLiquibase appLiquibase(DataSource dataSource) {
            SpringLiquibase liquibase = new SpringLiquibase();
            liquibase.setDataSource(dataSource);
            liquibase.setChangeLog("classpath:db/changelog/db.changelog-master.yaml");
            return liquibase;
        }
    }

    @Test
    void theHostsBeansAreFoundByTypeAndAFeatureThatIsOffDoesNotMigrate() {
        Scenario.of(Mode.FEATURES, "prices")
                .with("jdbc", "flyway", "liquibase")
                .set("spring.flyway.baseline-on-migrate", true)
                .set("spring.flyway.baseline-version", 0)
                .set("pluginloader.only", "prices,tolls")
                .set("spring.datasource.url", database.url())
                .host(OwnNames.class)
                .start()
                .close();

        assertThat(database.tables())
                .contains("app.tenant", "app.price", "toll")
                .doesNotContain("oven");
        assertThat(database.sql().queryForList("select type from app.flyway_schema_history", String.class))
                .doesNotContain("JDBC");
    }

    static class IdleFlyway {

        @Bean
        Flyway appFlyway(DataSource dataSource) {
            return Flyway.configure().dataSource(dataSource).load();
        }
    }

    @Test
    void aFlywayThatNothingIsSeenToRunStopsTheStart(CapturedOutput output) {
        assertThat(scenario("prices").host(IdleFlyway.class).failure(output))
                .contains("'prices'", "spring.flyway.enabled=false");
    }

    @Test
    void aFeaturesFlywayDoesNotReplaceTheHosts(CapturedOutput output) {
        Function<String, Scenario> listing = key -> Scenario.listing(Mode.FEATURES)
                .list("own", "parity.fixtures.flyway", key)
                .with("jdbc", "flyway")
                .set("spring.datasource.url", database.url());

        assertThat(listing.apply("required=true").failure(output))
                .contains("'own'", "hide", "accept: [replaced-migrations]");

        listing.apply("hide=featureFlyway").start().close();
        assertThat(database.tables()).contains("tenant");
    }

    @Test
    void aFeaturesStrategyDecidesOnlyOnItsOwnMigrationsAndCannotClean(CapturedOutput output) {
        Function<String, Scenario> calling = method -> Scenario.listing(Mode.FEATURES)
                .list("own", "parity.fixtures.strategy")
                .with("jdbc", "flyway")
                .set("strategy.calls", method)
                .set("spring.flyway.clean-disabled", false)
                .set("spring.datasource.url", database.url());

        calling.apply("info").start().close();
        assertThat(database.tables()).contains("tenant").doesNotContain("draft");

        assertThat(calling.apply("clean").failure(output)).contains("'own'", "FlywayMigrationStrategy", "standalone");

        calling.apply("migrate").start().close();
        assertThat(database.tables()).contains("tenant", "draft");
    }

    @Test
    void bootsEndpointsListEachFeatureAndInjectionPointsGetTheHostsBeans() {
        try (App app = scenario("prices", "tolls")
                .with("jdbc", "flyway", "liquibase", "actuator")
                .web(WebApplicationType.SERVLET)
                .set("management.endpoints.web.exposure.include", "*")
                .start()) {
            assertThat(app.body("/actuator/flyway")).contains("prices", "V2__in_cents.sql", "V1__tenants.sql");
            assertThat(app.body("/actuator/liquibase")).contains("tolls", "in-cents");
            assertThat(app.bean(Flyway.class).getConfiguration().getTable()).isEqualTo("flyway_schema_history");
        }
    }
}
