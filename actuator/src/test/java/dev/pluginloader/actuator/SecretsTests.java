package dev.pluginloader.actuator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.boot.WebApplicationType.SERVLET;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.actuator.internal.Masking;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.MapPropertySource;

/** A feature fails with a message that quotes secrets of every kind. Each of them starts with "leak-". */
class SecretsTests {

    private static RunningHost host;

    @BeforeAll
    static void start() {
        host = RunningHost.start(
                new SpringApplicationBuilder(Pins.class).web(SERVLET).profiles("leaky"));
    }

    @AfterAll
    static void stop() {
        host.close();
    }

    @Test
    void theExceptionQuotesThemAll() {
        FeatureManager features = host.context().getBean(FeatureManager.class);

        assertThat(features.feature("gateway").orElseThrow().failure().orElseThrow())
                .rootCause()
                .hasMessageContainingAll(
                        "leak-own", "leak-placeholder", "leak-sanitized", "leak-host", "leak-url", "leak-inline");
    }

    @ParameterizedTest
    @ValueSource(strings = {"features", "features/gateway", "featuremap", "health"})
    void anEndpointShowsTheMessageAndNoSecret(String endpoint) {
        assertThat(host.get("/actuator/" + endpoint).body())
                .contains("refused ******, ******", "@broker/orders")
                .doesNotContain("leak-");
    }

    @Test
    void eachCauseKeepsTheRestOfItsMessage() {
        assertThat(host.json("/actuator/features/gateway")
                        .get("failure")
                        .valueStream()
                        .map(cause -> cause.get("message").asString()))
                .last()
                .isEqualTo("refused ******, ******, ****** and ****** at amqp://******@broker/orders"
                        + " and jdbc:h2:mem:orders;PASSWORD=******;MODE=MySQL");
    }

    @Test
    void aSecretThatTheHostGetsLaterIsMaskedAndStaysMaskedAfterItsRotation() {
        Masking masking = host.context().getBean(Masking.class);
        assertThat(masking.mask("first-value")).isEqualTo("first-value");
        Map<String, Object> vault = new HashMap<>(Map.of("vault.password", "first-value"));
        host.context().getEnvironment().getPropertySources().addLast(new MapPropertySource("vault", vault));
        assertThat(masking.mask("first-value")).isEqualTo("******");
        vault.put("vault.password", "second-value");
        assertThat(masking.mask("first-value second-value")).isEqualTo("****** ******");
    }

    @Test
    void aSecretThatIsAWordOfOurOwnTextLeavesNoGapInIt() {
        host.context()
                .getEnvironment()
                .getPropertySources()
                .addLast(new MapPropertySource("words", Map.of("shop.password", "depends")));
        String quote = host.context()
                .getBean(FeatureManager.class)
                .feature("gateway")
                .orElseThrow()
                .reason()
                .orElseThrow();

        assertThat(host.context().getBean(Masking.class).maskQuotes("depends on 'gateway': " + quote))
                .startsWith("depends on 'gateway': ")
                .doesNotContain("leak-");
    }

    @TestConfiguration(proxyBeanMethods = false)
    static class Pins {

        @Bean
        SanitizingFunction pins() {
            return SanitizingFunction.sanitizeValue().ifKeyEndsWith(".pin");
        }
    }
}
