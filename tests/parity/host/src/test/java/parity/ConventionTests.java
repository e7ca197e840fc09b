package parity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;
import liquibase.exception.LiquibaseException;
import liquibase.integration.spring.SpringLiquibase;
import org.apache.commons.logging.LogFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.Assert;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import parity.support.App;
import parity.support.AsFeatures;
import parity.support.Mode;
import parity.support.Scenario;

/** What Boot finds by convention follows the status of its feature. */
@ExtendWith(OutputCaptureExtension.class)
class ConventionTests {

    private final String database = "jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1";

    private Scenario scenario(Mode mode, String... features) {
        return Scenario.of(mode, features)
                .set("pluginloader.feature.bakery.accept", "shared-filter")
                .set("pluginloader.feature.dairy.share-properties", false)
                .set("pluginloader.feature.cafe.share-properties", false)
                .web(WebApplicationType.SERVLET)
                .with("jdbc", "thymeleaf", "liquibase")
                .set("spring.main.banner-mode", "console")
                .set("spring.datasource.url", database)
                .set("spring.datasource.username", "sa");
    }

    private List<String> column(String query) {
        return new JdbcTemplate(new DriverManagerDataSource(database, "sa", "")).queryForList(query, String.class);
    }

    private List<String> tables() {
        return column("select lower(table_name) from information_schema.tables where table_schema = 'PUBLIC'");
    }

    /** Everything by which the bakery could show. */
    private List<Object> signsOfBakery(Scenario scenario, CapturedOutput output) {
        int before = output.length();
        try (App app = scenario.start()) {
            LogFactory.getLog(getClass()).warn("probe");
            String log = output.toString().substring(before);
            return List.of(
                    log.contains("The banner of the bakery"),
                    log.contains("bakery-log probe"),
                    app.get("/bakery.txt").statusCode() == 200,
                    app.get("/counter").statusCode() == 200,
                    app.context().getResource("classpath:templates/bakery.html").exists(),
                    app.context()
                            .getResource("classpath:graphql/bakery.graphqls")
                            .exists(),
                    app.context().getMessage("bakery.motto", null, null, Locale.ROOT) != null,
                    tables().contains("bread"),
                    tables().contains("oven"));
        }
    }

    @AsFeatures
    void aFeatureThatIsOffLeavesNoSign(Mode mode, CapturedOutput output) {
        Supplier<Scenario> scenario = () -> scenario(mode, "bakery", "cafe");

        assertThat(signsOfBakery(
                        scenario.get().with("jdbc", "thymeleaf").set("pluginloader.feature.bakery.enabled", false),
                        output))
                .containsOnly(false);
        assertThat(signsOfBakery(scenario.get(), output)).containsOnly(true);
    }

    @AsFeatures
    void filesOfOneNameAllApply(Mode mode) {
        try (App app = scenario(mode, "dairy").start()) {
            assertThat(column("select name from cheese")).containsExactly("brie");
            assertThat(tables()).contains("oven", "churn");
            assertThat(app.body("/bakery/title")).isEqualTo("Bakery");
            assertThat(app.body("/dairy/title")).isEqualTo("Dairy");
        }
    }

    @AsFeatures
    void aFeaturesScriptLocationsAreForItAlone(Mode mode) {
        scenario(mode, "dairy").profiles("sale").start().close();

        assertThat(column("select name from cheese")).containsExactly("gouda");
        assertThat(column("select name from bread")).containsExactly("rye");
    }

    @AsFeatures
    void aChangeSetInTheHostsHistoryDoesNotRunAgain(Mode mode) throws LiquibaseException {
        SpringLiquibase asHost = new SpringLiquibase();
        asHost.setDataSource(new DriverManagerDataSource(database, "sa", ""));
        asHost.setResourceLoader(new DefaultResourceLoader());
        asHost.setChangeLog("classpath:/db/changelog/db.changelog-master.yaml");
        asHost.afterPropertiesSet();

        for (int run = 0; run < 2; run++) {
            scenario(mode, "dairy").set("spring.sql.init.mode", "never").start().close();
        }

        assertThat(column("select exectype from liquibase_history_bakery")).containsExactly("MARK_RAN");
        assertThat(column("select exectype from liquibase_history_dairy")).containsExactly("EXECUTED");
    }

    @AsFeatures
    void aScriptThatTheHostsPatternFindsTooRunsOnce(Mode mode) {
        scenario(mode, "bakery")
                .set("spring.sql.init.data-locations", "classpath*:dat*.sql")
                .start()
                .close();

        assertThat(column("select name from bread")).containsExactly("rye");
    }

    @AsFeatures
    void anApplicationsFilterReachesOthersOnlyOnceThatIsAccepted(Mode mode, CapturedOutput output) {
        assertThat(scenario(mode, "dairy")
                        .set("pluginloader.feature.bakery.accept", "")
                        .failure(output))
                .contains("'bakery'", "filter 'stamp'", "'dairy'", "accept: [shared-filter]");
        assertThat(tables()).isEmpty();

        try (App app = scenario(mode, "dairy").start()) {
            assertThat(app.get("/dairy/title").headers().firstValue("X-Bakery")).contains("yes");
        }
    }

    @AsFeatures
    void viewControllersThatShadowEachOtherAreRefused(Mode mode, CapturedOutput output) {
        assertThat(scenario(mode, "dairy").profiles("shadow").failure(output))
                .contains("/counter", "'bakery'", "'dairy'", "accept: [shadowed-route]");

        scenario(mode, "dairy")
                .profiles("shadow")
                .set("spring.sql.init.mode", "never")
                .set("pluginloader.feature.dairy.accept", "shadowed-route")
                .start()
                .close();
    }

    static class LiquibaseOff {

        @Bean
        SpringLiquibase liquibase(DataSource dataSource) {
            SpringLiquibase off = new SpringLiquibase();
            off.setDataSource(dataSource);
            off.setShouldRun(false);
            return off;
        }
    }

    /** Spring calls it once. The check for routes with two owners calls it again. */
    static class OnlyOnce implements WebMvcConfigurer {

        private final AtomicBoolean called = new AtomicBoolean();

        @Override
        public void addViewControllers(ViewControllerRegistry registry) {
            Assert.state(!called.getAndSet(true), "called twice");
        }
    }

    @Test
    void aHostWhoseLiquibaseIsOffRunsNoChangelog() {
        scenario(Mode.FEATURES, "bakery").host(LiquibaseOff.class).start().close();

        assertThat(tables()).noneMatch(table -> table.startsWith("liquibase_history"));
    }

    @Test
    void routesThatCannotBeCheckedAreRefused(CapturedOutput output) {
        Supplier<Scenario> once = () -> scenario(Mode.FEATURES, "bakery")
                .set("spring.sql.init.mode", "never")
                .host(OnlyOnce.class);

        assertThat(once.get().failure(output)).contains("'bakery'", "called twice", "accept: [shadowed-route]");

        try (App app = once.get()
                .set("pluginloader.feature.bakery.accept", "shadowed-route")
                .start()) {
            assertThat(app.get("/counter").statusCode()).isEqualTo(200);
        }
    }

    @Test
    void aChainMustLeaveTheHostsHealthOpen(CapturedOutput output) {
        Function<String, Scenario> permitting = pattern -> scenario(Mode.FEATURES, "bakery")
                .with("security", "actuator")
                .set("spring.liquibase.enabled", false)
                .profiles("locked")
                .set("permitted", pattern);

        assertThat(permitting.apply("/nothing").failure(output))
                .contains("'bakery'", "'lock'", "/actuator/health", "accept: [shared-security]");

        try (App app = permitting.apply("/actuator/health/**").start()) {
            assertThat(app.get("/actuator/health").statusCode()).isEqualTo(200);
        }
    }
}
