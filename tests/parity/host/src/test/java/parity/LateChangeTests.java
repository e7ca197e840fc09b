package parity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.acme.customs.Customs;
import com.acme.tariffs.AuditAutoConfiguration;
import com.acme.tariffs.Tariffs.Office;
import com.acme.tariffs.Tariffs.Rate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.PropertySource;
import org.springframework.jdbc.core.JdbcTemplate;
import parity.support.App;
import parity.support.InEveryMode;
import parity.support.Mode;
import parity.support.Scenario;

/** What a feature adds between Boot's auto-configurations, or changes once its beans exist, holds for all. */
class LateChangeTests {

    @ImportAutoConfiguration(AuditAutoConfiguration.class)
    static class Audit {}

    private static Scenario scenario(Mode mode) {
        return Scenario.of(mode, "tariffs", "customs")
                .ifFlat(flat ->
                        flat.set("spring.config.location", "classpath:/META-INF/pluginloader/tariffs/,classpath:/"));
    }

    private static List<GenericApplicationContext> contextsOf(App app) {
        return List.of(
                (GenericApplicationContext) app.context(),
                app.bean(Office.class).context(),
                app.bean(Customs.class).context());
    }

    @InEveryMode
    void anAutoConfigurationKeepsItsPlaceBetweenTwoOfBoots(Mode mode) {
        try (App app = scenario(mode)
                .with("jdbc")
                .ifFlat(flat -> flat.host(Audit.class))
                .start()) {
            assertThat(app.context().getBeanNamesForType(JdbcTemplate.class)).containsExactly("auditedTemplate");
        }
    }

    @InEveryMode
    void aReplacedSingletonIsTheNewOneEverywhere(Mode mode) {
        try (App app = scenario(mode).start()) {
            List<GenericApplicationContext> contexts = contextsOf(app);
            for (GenericApplicationContext replacing : List.of(contexts.get(2), contexts.get(0), contexts.get(1))) {
                int percent = contexts.indexOf(replacing);
                Rate rate = () -> percent;
                replacing.getDefaultListableBeanFactory().destroySingleton("rate");
                replacing.getDefaultListableBeanFactory().registerSingleton("rate", rate);
                assertThat(contexts)
                        .allSatisfy(context ->
                                assertThat(context.getBeansOfType(Rate.class)).containsOnly(Map.entry("rate", rate)));
            }
        }
    }

    @InEveryMode
    void aSingletonThatTheHostDestroysIsCreatedAgain(Mode mode) {
        try (App app = scenario(mode).start()) {
            Office first = app.bean(Office.class);
            contextsOf(app).get(0).getDefaultListableBeanFactory().destroySingleton("office");
            assertThat(app.bean(Office.class))
                    .isNotSameAs(first)
                    .isSameAs(first.context().getBean(Office.class));
        }
    }

    @InEveryMode
    void aSecondCandidateThatIsRegisteredLaterIsSeenByASibling(Mode mode) {
        try (App app = scenario(mode).start()) {
            app.context().getBeanFactory().registerSingleton("reducedRate", (Rate) () -> 7);
            assertThatThrownBy(app.bean(Customs.class).rates()::getObject)
                    .isInstanceOf(NoUniqueBeanDefinitionException.class);
        }
    }

    @InEveryMode
    void propertySourcesThatAFeatureAddsOrRemovesAreTheApplications(Mode mode) {
        try (App app = scenario(mode).profiles("stored").start()) {
            assertThat(contextsOf(app))
                    .allSatisfy(
                            context -> assertThat(Stream.of("layers.host", "layers.entry", "tariff.band", "random.int")
                                            .map(context.getEnvironment()::getProperty))
                                    .containsExactly("strong", "middle", "weak", null));
            assertThat(app.bean(Office.class).context().getEnvironment().getProperty("tariff.zone"))
                    .isEqualTo("file");
        }
    }

    @Test
    void theOriginOfAValueInAFeaturesFileNamesTheFeature() {
        try (App app = scenario(Mode.FEATURES).start()) {
            assertThat(OriginLookup.getOrigin(
                            app.feature("tariffs").propertySources().get(0), "tariff.zone"))
                    .asString()
                    .contains("'tariffs'", "application.properties");
        }
    }

    @Test
    void aFailedFeatureLeavesThePropertySourcesAsTheyWere() {
        try (App app = Scenario.of(Mode.FEATURES, "tariffs")
                .profiles("stored")
                .set("fault", true)
                .set("pluginloader.feature.tariffs.required", false)
                .start()) {
            assertThat(app.feature("tariffs").reason()).get().asString().contains("broken tariffs");
            assertThat(app.context().getEnvironment().getPropertySources().stream()
                            .map(PropertySource::getName))
                    .containsSubsequence("systemEnvironment", "random")
                    .doesNotContain("strong", "middle", "weak");
        }
    }
}
