package parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.FeatureStatus;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.aop.AopAutoConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import parity.support.App;
import parity.support.Mode;
import parity.support.Scenario;

/** Each refusal of a merged feature stops the start-up, and its way out works. */
@ExtendWith(OutputCaptureExtension.class)
class RefusalTests {

    private static final String FORUM = "pluginloader.feature.forum.";

    private static Scenario undecided(String... others) {
        return Scenario.of(
                Mode.FEATURES,
                Stream.concat(Stream.of("forum"), Stream.of(others)).toArray(String[]::new));
    }

    /** The host has decided the forum's profile, that profile's key, and its exclusion. */
    private static Scenario forum(String... others) {
        return undecided(others)
                .profiles("live")
                .set("spring.jackson.time-zone", "UTC")
                .set("spring.autoconfigure.exclude", AopAutoConfiguration.class.getName());
    }

    private static void assertLoads(Scenario scenario) {
        try (App app = scenario.start()) {
            assertThat(app.feature("forum").status()).isEqualTo(FeatureStatus.LOADED);
        }
    }

    @Test
    void oneReportHasAllRefusalsAndNoHarmlessKey(CapturedOutput output) {
        assertThat(undecided("kennel").failure(output))
                .contains("AopAutoConfiguration", "accept: [dropped-settings]")
                .contains("live", "spring.jackson.time-zone", "accept: [dropped-profiles]")
                .contains("'dogs'", "accept: [shared-cache]")
                .doesNotContain("server.port", "spring.application.name", "logging.level");
    }

    @Test
    void aFeaturesLogLevelsHoldForItsOwnPackagesUnlessTheHostSetsOne() {
        assertLoads(forum());
        assertThat(LogFactory.getLog("com.acme.forum.Topic").isTraceEnabled()).isTrue();
        assertThat(LogFactory.getLog("com.acme.kennel").isTraceEnabled()).isFalse();

        assertLoads(forum().set("logging.level.com.acme.forum", "error"));
        assertThat(LogFactory.getLog("com.acme.forum.Topic").isWarnEnabled()).isFalse();
    }

    @Test
    void aDatabaseUrlStopsTheStartUntilTheHostDecides(CapturedOutput output) {
        Supplier<Scenario> own = () -> forum().profiles("database").with("jdbc");

        assertThat(own.get().failure(output)).contains("'forum'", "spring.datasource.url", "share-properties");

        assertLoads(own.get()
                .set("spring.datasource.url", "jdbc:h2:mem:host")
                .set("spring.jpa.hibernate.ddl-auto", "none"));
        assertLoads(own.get().set(FORUM + "share-properties", false));
    }

    @Test
    void sharingAppliesAnExclusionButNoProfile(CapturedOutput output) {
        assertThat(undecided().set(FORUM + "share-properties", true).failure(output))
                .contains("accept: [dropped-profiles]")
                .doesNotContain("AopAutoConfiguration");
    }

    @Test
    void aSharedKeyDropsNoTableOfAnotherOwner(CapturedOutput output) {
        Supplier<Scenario> sharing = () -> forum("library")
                .profiles("database")
                .with("jdbc", "jpa")
                .set("spring.datasource.url", "jdbc:h2:mem:host")
                .set(FORUM + "share-properties", true);

        assertThat(sharing.get().failure(output)).contains("'forum'", "ddl-auto", "accept: [destructive-settings]");

        assertLoads(sharing.get().set("spring.jpa.hibernate.ddl-auto", "update"));
    }

    @Test
    void anEntityThatDoesNotFitItsTableIsReportedWithItsFeature(CapturedOutput output) {
        assertThat(Scenario.of(Mode.FEATURES, "library")
                        .with("jdbc", "jpa")
                        .set("spring.jpa.hibernate.ddl-auto", "validate")
                        .failure(output))
                .contains("'library'", "missing table");
    }

    @Test
    void aKeyThatClosesAnEndpointIsNotHarmless(CapturedOutput output) {
        String key = "management.endpoint.env.access";
        Supplier<Scenario> closing = () -> forum().with("actuator").profiles("closed");

        assertThat(closing.get().failure(output)).contains("'forum'", key, "accept: [dropped-settings]");

        assertLoads(closing.get().set(key, "none"));
    }

    @Test
    void anEncryptedValueIsNotUsedAsText(CapturedOutput output) {
        assertThat(forum().profiles("secret").failure(output))
                .contains("'forum'", "forum.key", "accept: [encrypted-values]")
                .doesNotContain("abc");

        assertLoads(forum().profiles("secret").set("forum.key", "plain"));
    }

    @Test
    void aRefusedOptionalFeatureFails() {
        try (App app = Scenario.of(Mode.FEATURES, "cafe")
                .set("pluginloader.feature.cafe.required", false)
                .start()) {
            assertThat(app.feature("cafe").status()).isEqualTo(FeatureStatus.FAILED);
            assertThat(app.feature("cafe").reason().orElseThrow()).contains("accept: [dropped-settings]");
        }
    }

    @Test
    void acceptTakesAListByNameAndKnowsItsNames(CapturedOutput output) {
        try (App app = undecided("kennel")
                .set(FORUM + "accept[0]", "dropped-settings")
                .set(FORUM + "accept[1]", "dropped-profiles, shared-cache")
                .variable("PLUGINLOADER_FEATURE_KENNEL_ACCEPT", "shared-cache")
                .start()) {
            assertThat(app.feature("forum").accepted())
                    .containsExactly("dropped-settings", "dropped-profiles", "shared-cache");
        }
        assertThat(forum().set(FORUM + "accept", "shared-cash").failure(output))
                .contains("'forum'", "'shared-cash'", "'shared-cache'");
    }

    @Test
    void aChainMayCoverOnlyTheApplicationsOwnRoutes(CapturedOutput output) {
        Function<String, Scenario> guarding = pattern -> forum("shop")
                .web(WebApplicationType.SERVLET)
                .with("security")
                .profiles("chain")
                .set("guarded", pattern);

        assertThat(guarding.apply("/**").failure(output))
                .contains("'forum'", "'rules'", "'shop'", "accept: [shared-security]");

        assertThat(guarding.apply("/forum/**").failure(output))
                .as("the chain of guard, which is off, was for all other routes")
                .contains("'guard'", "accept: [security-switched-off]");

        Scenario accepting = guarding.apply("/forum/**");
        for (String off : List.of("gate", "guard", "porter", "turnstile")) {
            accepting.set("pluginloader.feature." + off + ".accept", "security-switched-off");
        }
        try (App app = accepting.start()) {
            assertThat(app.get("/forum/dogs").statusCode()).isEqualTo(403);
        }
    }

    @Test
    void aChainIsMissedHoweverItsFeatureIsOff(CapturedOutput output) {
        Supplier<Scenario> unlisted = () -> Scenario.listing(Mode.FEATURES)
                .list("shop", "com.acme.shop")
                .web(WebApplicationType.SERVLET)
                .with("security")
                .host(PartlyGuarded.class);
        String[] refused = {"'guard'", "'gate'", "accept: [security-switched-off]"};

        assertThat(unlisted.get().failure(output)).contains(refused);
        assertThat(unlisted.get().set("pluginloader.enabled", false).failure(output))
                .contains(refused);
    }

    static class PartlyGuarded {

        @Bean
        SecurityFilterChain operators(HttpSecurity http) throws Exception {
            return http.securityMatcher("/operators/**").build();
        }

        @Bean
        RouterFunction<ServerResponse> till() {
            return RouterFunctions.route()
                    .GET("/till", request -> ServerResponse.ok().build())
                    .build();
        }
    }

    @Test
    void anApplicationsUsersDoNotGetThroughOthersChains(CapturedOutput output) {
        Supplier<Scenario> users = () ->
                forum("shop").web(WebApplicationType.SERVLET).with("security").profiles("users");

        assertThat(users.get().failure(output)).contains("'forum'", "'members'", "'shop'", "accept: [shared-security]");

        assertLoads(users.get().set(FORUM + "accept", "shared-security"));
    }

    @Test
    void adviceForAllIsRefusedOnlyBesideOthersControllers(CapturedOutput output) {
        assertThat(forum("shop")
                        .web(WebApplicationType.SERVLET)
                        .profiles("advice")
                        .failure(output))
                .contains("'forum'", "'shop'", "accept: [shared-advice]");

        assertLoads(forum().web(WebApplicationType.SERVLET).profiles("advice"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"interceptor", "cors"})
    void anInterceptorOrACorsMappingMayCoverOnlyTheApplicationsOwnRoutes(String rule, CapturedOutput output) {
        Function<String, Scenario> on = paths ->
                forum("shop").web(WebApplicationType.SERVLET).profiles(rule).set("guarded", paths);

        assertThat(on.apply("/**").failure(output))
                .containsIgnoringCase(rule)
                .contains("'forum'", "'shop'", "accept: [shared-filter]");
        assertLoads(on.apply("/forum/**"));
    }

    @Test
    void dataRestPublishesNoRepositoryOfAnotherOwner(CapturedOutput output) {
        Supplier<Scenario> rest =
                () -> forum("library").web(WebApplicationType.SERVLET).with("jdbc", "jpa", "rest");

        assertThat(rest.get().failure(output)).contains("'forum'", "'library'", "accept: [published-repositories]");

        assertLoads(rest.get().set("spring.data.rest.detection-strategy", "annotated"));
    }
}
