package parity;

import static org.assertj.core.api.Assertions.assertThat;

import com.acme.accounts.Accounts;
import dev.pluginloader.FeatureStatus;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import parity.support.App;
import parity.support.AsFeatures;
import parity.support.Mode;
import parity.support.Postgres;
import parity.support.Scenario;

@ExtendWith(OutputCaptureExtension.class)
class FlywayTests {
    private final Postgres database = new Postgres();

    private Scenario scenario(Mode mode) {
        return Scenario.of(mode, "billing", "accounts")
                .with("jdbc", "flyway")
                .set("spring.datasource.url", database.url());
    }

    @AsFeatures
    void eachFeatureMigratesInOrderWithItsOwnHistory(Mode mode) {
        scenario(mode).start().close();
        try (App again = scenario(mode).start()) {
            assertThat(again.bean(Accounts.class).owners).containsExactly("Ada");
        }
        assertThat(database.tables())
                .containsExactlyInAnyOrder(
                        "tenant",
                        "account",
                        "invoice",
                        "flyway_schema_history",
                        "flyway_history_accounts",
                        "flyway_history_billing");
    }

    @AsFeatures
    void javaMigrationsAndCallbacksRunWithTheirFeature(Mode mode) {
        scenario(mode).start().close();

        assertThat(database.sql()
                        .queryForList("select type from flyway_history_accounts where version = '2'", String.class))
                .containsExactly("JDBC");
        assertThat(database.sql().queryForList("select type from flyway_schema_history", String.class))
                .doesNotContain("JDBC");
        assertThat(database.sql().queryForList("select branch from account", Integer.class))
                .containsExactly(1);
    }

    @AsFeatures
    void aJavaMigrationInTheHostsHistoryDoesNotRunAgain(Mode mode) {
        scenario(mode).start().close();
        database.sql()
                .execute(
                        "insert into flyway_schema_history select 99, version, description, type, script, checksum, installed_by, installed_on, execution_time, success from flyway_history_accounts where type = 'JDBC'");
        database.sql().execute("delete from flyway_history_accounts where type = 'JDBC'");

        try (App app = scenario(mode).start()) {
            assertThat(app.feature("accounts").status()).isEqualTo(FeatureStatus.LOADED);
        }
    }

    @AsFeatures
    void aDisabledFeatureMigratesOnlyOnceItIsSwitchedOn(Mode mode) {
        scenario(mode)
                .set("pluginloader.feature.billing.enabled", false)
                .start()
                .close();
        assertThat(database.tables()).contains("account").doesNotContain("invoice", "flyway_history_billing");
        scenario(mode).start().close();
        assertThat(database.tables()).contains("invoice");
    }

    @AsFeatures
    void aFailedMigrationIsItsFeaturesFailure(Mode mode, CapturedOutput output) {
        scenario(mode)
                .set("pluginloader.feature.billing.enabled", false)
                .start()
                .close();
        database.sql().execute("create table invoice (taken int)");
        assertThat(scenario(mode).failure(output)).contains("Feature 'billing' failed to start", "already exists");
        try (App app = scenario(mode)
                .set("pluginloader.feature.billing.required", false)
                .start()) {
            assertThat(app.feature("billing").status()).isEqualTo(FeatureStatus.FAILED);
            assertThat(app.feature("accounts").status()).isEqualTo(FeatureStatus.LOADED);
        }
    }

    @AsFeatures
    void migrationsAreNotIgnoredByAHostWithoutFlyway(Mode mode, CapturedOutput output) {
        assertThat(scenario(mode).with("jdbc").failure(output)).contains("'accounts'", "spring.flyway.enabled=false");
    }

    /** Boot 3 and 4 have the strategy in different packages. */
    private Scenario withStrategy(Consumer<Flyway> strategy) {
        Class<?> type = Stream.of("flyway.autoconfigure", "autoconfigure.flyway")
                .map(place -> "org.springframework.boot." + place + ".FlywayMigrationStrategy")
                .filter(name -> ClassUtils.isPresent(name, null))
                .map(name -> ClassUtils.resolveClassName(name, null))
                .findFirst()
                .orElseThrow();
        ApplicationContextInitializer<ConfigurableApplicationContext> registration = context -> context.getBeanFactory()
                .registerSingleton(
                        "strategy",
                        Proxy.newProxyInstance(
                                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                                    if (method.getDeclaringClass() == Object.class) {
                                        return method.invoke(strategy, arguments);
                                    }
                                    strategy.accept((Flyway) arguments[0]);
                                    return null;
                                }));
        return scenario(Mode.FEATURES).customize(application -> application.addInitializers(registration));
    }

    @Test
    void aFeatureFollowsTheHostsStrategyButCleansNothing(CapturedOutput output) {
        withStrategy(Flyway::info)
                .set("spring.main.lazy-initialization", true)
                .set("logging.level.dev.pluginloader", "info")
                .start()
                .close();
        assertThat(database.tables()).isEmpty();
        assertThat(output).contains("feature 'billing' pending");

        withStrategy(flyway -> {
                    flyway.clean();
                    flyway.migrate();
                })
                .set("spring.flyway.clean-disabled", false)
                .start()
                .close();
        assertThat(database.tables()).contains("tenant", "account", "invoice");
    }

    @Test
    void aHostsBaselineSkipsNoScriptOfAFeature() {
        withStrategy(flyway -> {
                    flyway.baseline();
                    flyway.migrate();
                })
                .set("spring.flyway.baseline-version", 0)
                .start()
                .close();

        assertThat(database.tables()).contains("tenant", "account", "invoice");
    }
}
