package parity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.acme.flaky.Stock;
import com.acme.hints.Hints;
import dev.pluginloader.FeatureStatus;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.scheduling.config.ScheduledTaskHolder;
import parity.host.Journal;
import parity.support.App;
import parity.support.AsFeatures;
import parity.support.FeatureClassLoader;
import parity.support.Mode;
import parity.support.Scenario;
import parity.support.Threads;

@ExtendWith(OutputCaptureExtension.class)
class FailureTests {

    enum Fault {
        MISSING_CLASS("Stock$Supplier"),
        CONDITION("broken in condition"),
        BINDING("limits.size"),
        CONSTRUCTOR("broken in constructor"),
        POST_CONSTRUCT("broken in postConstruct"),
        START("broken in start");

        final String cause;

        Fault(String cause) {
            this.cause = cause;
        }

        Scenario in(Scenario scenario) {
            return switch (this) {
                case MISSING_CLASS ->
                    scenario.customize(new FeatureClassLoader("com.acme", "com.acme.flaky.Stock$Supplier")::install);
                case BINDING -> scenario.set("limits.size", "many");
                default -> scenario.set("fault", cause.substring("broken in ".length()));
            };
        }
    }

    static class Collector {
        Collector(ObjectProvider<Stock> stock) {
            stock.getObject();
        }
    }

    static Stream<Arguments> faults() {
        return Stream.of(Mode.FEATURES, Mode.PARALLEL)
                .flatMap(mode -> Arrays.stream(Fault.values()).map(fault -> Arguments.of(mode, fault)));
    }

    private static Scenario optional(Mode mode, String... features) {
        return Scenario.of(mode, features).set("pluginloader.feature.flaky.required", false);
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aRequiredFeatureStopsTheStartAndLeavesNothingOpen(Mode mode, Fault fault, CapturedOutput output) {
        Scenario scenario = fault.in(Scenario.of(mode, "invoices"));
        assertThat(scenario.failure(output)).contains("Feature 'flaky' failed to start", fault.cause);
        assertNothingIsOpen(scenario.journal());
    }

    @ParameterizedTest
    @MethodSource("faults")
    void theHostStartsWithoutAnOptionalFeature(Mode mode, Fault fault) {
        Scenario scenario = fault.in(optional(mode, "invoices", "kennel")).web(WebApplicationType.SERVLET);
        try (App app = (fault == Fault.START ? scenario : scenario.profiles("filters", "configurers")).start()) {
            assertThat(app.feature("flaky").status()).isEqualTo(FeatureStatus.FAILED);
            assertThat(app.feature("flaky").reason()).get().asString().contains(fault.cause);
            assertThat(app.feature("invoices").status()).isEqualTo(FeatureStatus.SKIPPED);
            assertThat(app.feature("invoices").reason())
                    .get()
                    .asString()
                    .startsWith("depends on 'orders', which depends on 'flaky', which is FAILED");
            assertThat(app.feature("kennel").status()).isEqualTo(FeatureStatus.LOADED);

            assertThat(List.of("stock", "orders", "invoices", "worker")).noneMatch(app.context()::containsBean);
            assertThat(List.of(app.get("/stock"), app.get("/configured"))).allSatisfy(response -> {
                assertThat(response.statusCode()).isEqualTo(404);
                assertThat(response.headers().allValues("X-Flaky")).isEmpty();
            });
            assertThat(app.journal().during(() -> app.context().publishEvent("news")))
                    .isEmpty();
            assertThat(app.context().getBeansOfType(ScheduledTaskHolder.class).values())
                    .allSatisfy(holder -> assertThat(holder.getScheduledTasks()).isEmpty());
            assertThat(app.journal().entries()).doesNotContain("recounted");
            assertNothingIsOpen(app.journal());
        }
    }

    private static void assertNothingIsOpen(Journal journal) {
        assertThat(journal.startingWith("destroyed stock"))
                .hasSizeLessThan(2)
                .hasSameSizeAs(journal.startingWith("created stock"));
        await().untilAsserted(() -> assertThat(Threads.named("flaky-")).isEmpty());
    }

    @AsFeatures
    void anOptionalFeatureThatDoesNotFailHasAllOfThat(Mode mode) {
        try (App app = optional(mode, "invoices")
                .profiles("filters", "configurers")
                .web(WebApplicationType.SERVLET)
                .start()) {
            assertThat(app.body("/stock")).isEqualTo("7");
            assertThat(app.get("/configured").statusCode()).isEqualTo(200);
            assertThat(app.get("/stock").headers().allValues("X-Flaky")).containsExactly("filter");
            app.context().publishEvent("news");
            await().untilAsserted(
                            () -> assertThat(app.journal().entries()).containsOnlyOnce("heard news", "recounted"));
            assertThat(Threads.named("flaky-")).hasSize(1);
        }
    }

    @AsFeatures
    void anOptionalInjectionPointIsEmptyAfterAFailure(Mode mode) {
        try (App app =
                optional(mode, "hints", "flaky").set("fault", "constructor").start()) {
            assertThat(app.bean(Hints.class).stock()).isEmpty();
        }
    }

    @AsFeatures
    void aFailingDestroyIsLoggedAndTheRestIsClosed(Mode mode, CapturedOutput output) {
        try (App app = optional(mode, "flaky")
                .set("fault", "constructor")
                .set("fault.destroy", true)
                .start()) {
            assertThat(output).contains("broken in destroy", "TaskExecutorConfiguration, which stays off");
            assertThat(app.feature("flaky").reason()).get().asString().contains("broken in constructor");
            assertNothingIsOpen(app.journal());
        }
    }

    @AsFeatures
    void aLateFailureStopsTheStartWhereOthersHoldTheFeaturesBeans(Mode mode, CapturedOutput output) {
        assertThat(optional(mode, "flaky", "hints").set("fault", "start").failure(output))
                .contains("broken in start", "cannot go on without it")
                .containsPattern("is held by .*[hH]ints");
        assertThat(optional(mode, "invoices")
                        .host(Collector.class)
                        .set("fault", "start")
                        .failure(output))
                .contains("is held by a " + Collector.class.getName());
        assertThat(optional(mode, "flaky")
                        .set("fault", "start")
                        .profiles("filters")
                        .web(WebApplicationType.SERVLET)
                        .failure(output))
                .contains("cannot go on without it", "'stamp'");
        assertThat(optional(mode, "flaky")
                        .set("fault", "start")
                        .profiles("configurers")
                        .web(WebApplicationType.SERVLET)
                        .failure(output))
                .contains("cannot go on without it", "'interceptors'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"condition", "constructor"})
    void theHostNeverStartsWithoutAFeaturesSecurityChain(String stage, CapturedOutput output) {
        assertThat(optional(Mode.FEATURES, "gate")
                        .set("fault", stage)
                        .with("security")
                        .web(WebApplicationType.SERVLET)
                        .failure(output))
                .contains("broken in " + stage, "feature 'gate' was to supply a security filter chain");
    }

    @Test
    void aChainThatIsInheritedAndDeclaredByItsClassCountsToo(CapturedOutput output) {
        assertThat(optional(Mode.FEATURES, "turnstile")
                        .set("fault", "condition")
                        .failure(output))
                .contains("feature 'turnstile' was to supply a security filter chain");
    }

    @Test
    void soDoesAChainThatTheFeatureImportsFromALibrary(CapturedOutput output) {
        assertThat(optional(Mode.FEATURES, "porter").set("fault", "condition").failure(output))
                .contains("feature 'porter' was to supply a security filter chain");
    }

    @Test
    void aReasonQuotesNoSecret(CapturedOutput output) {
        Scenario scenario = optional(Mode.FEATURES, "flaky")
                .set("fault", "constructor")
                .variable("MAIL_LOGIN", "hunter22")
                .set("mail.password", "${MAIL_LOGIN}")
                .set("fault.detail", " as ${mail.password} at https://ada:opensesame@example.com?password=swordfish");
        try (App app = scenario.start()) {
            assertThat(app.feature("flaky").reason())
                    .get()
                    .asString()
                    .endsWith("as ****** at https://******@example.com?password=******");
            assertThat(output)
                    .containsOnlyOnce("at com.acme.flaky.Faults.failAt")
                    .doesNotContain("hunter22", "opensesame", "swordfish");
        }
    }
}
