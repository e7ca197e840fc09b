package dev.pluginloader.actuator;

import static dev.pluginloader.actuator.RunningHost.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.boot.WebApplicationType.NONE;
import static org.springframework.boot.WebApplicationType.SERVLET;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Principal;
import java.util.List;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.metrics.buffering.BufferingApplicationStartup;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class SettingsTests {

    @Test
    void endpointsAreNotExposedUnlessAsked() {
        try (RunningHost host = RunningHost.start(SERVLET, "--management.endpoints.web.exposure.include=health")) {
            assertThat(host.get("/actuator/features").statusCode()).isEqualTo(404);
            assertThat(host.get("/actuator/featuremap").statusCode()).isEqualTo(404);
        }
    }

    @Test
    void eachPartCanBeSwitchedOffAlone() {
        try (RunningHost host = RunningHost.start(
                SERVLET,
                "--management.endpoint.features.access=none",
                "--management.health.features.enabled=false",
                "--management.endpoint.health.show-details=always")) {
            assertThat(host.get("/actuator/features").statusCode()).isEqualTo(404);
            assertThat(host.get("/actuator/featuremap").statusCode()).isEqualTo(200);
            assertThat(host.json("/actuator/health").get("components").propertyNames())
                    .contains("ping")
                    .doesNotContain("features");
        }
    }

    @Test
    void aSettingLetsAFailedFeatureTurnTheHostDownAndUnready() {
        try (RunningHost host = RunningHost.start(
                SERVLET,
                "--pluginloader.health.down-on-failure=true",
                "--management.endpoint.health.group.readiness.include=readinessState,features")) {
            assertThat(host.get("/actuator/health").statusCode()).isEqualTo(503);
            assertThat(host.get("/actuator/health/readiness").statusCode()).isEqualTo(503);
            assertThat(host.get("/actuator/health/liveness").statusCode()).isEqualTo(200);
        }
    }

    @Test
    void thatSettingIgnoresDisabledAndSkippedFeatures() {
        try (RunningHost host = RunningHost.start(
                SERVLET, "--pluginloader.health.down-on-failure=true", "--pluginloader.feature.mail.enabled=false")) {
            assertThat(host.get("/actuator/health").statusCode()).isEqualTo(200);
        }
    }

    @Test
    void valuesAreShownToTheNamedRolesAndStillSanitized() {
        try (RunningHost host = RunningHost.start(
                new SpringApplicationBuilder(Secured.class).web(SERVLET),
                "--management.endpoint.features.show-values=when-authorized",
                "--management.endpoint.features.roles=ADMIN")) {
            JsonNode forAdmin =
                    host.json("/actuator/features/accounts", "Role", "ADMIN").get("properties");

            assertThat(named("accounts.currency", forAdmin).get("value").asString())
                    .isEqualTo("EUR");
            assertThat(named("accounts.password", forAdmin).get("value").asString())
                    .isEqualTo("******");
            assertThat(host.get("/actuator/features/accounts", "Role", "GUEST").body())
                    .contains("accounts.currency")
                    .doesNotContain("EUR");
            assertThat(host.get("/actuator/features/accounts").body())
                    .contains("accounts.currency")
                    .doesNotContain("EUR");
        }
    }

    @Test
    void bothOperationsWorkOverJmxWithoutAWebServer() throws Exception {
        try (RunningHost host =
                RunningHost.start(NONE, "--spring.jmx.enabled=true", "--management.endpoints.jmx.exposure.include=*")) {
            MBeanServer server = ManagementFactory.getPlatformMBeanServer();
            ObjectName name = new ObjectName("org.springframework.boot:type=Endpoint,name=Features");
            String[] signature = {String.class.getName()};

            JsonNode all =
                    JsonMapper.shared().valueToTree(server.invoke(name, "features", new Object[0], new String[0]));
            JsonNode one = JsonMapper.shared()
                    .valueToTree(server.invoke(name, "feature", new Object[] {"accounts"}, signature));

            assertThat(all.at("/summary/total").asInt()).isEqualTo(6);
            assertThat(one.get("name").asString()).isEqualTo("accounts");
            assertThat(one.toString()).contains("accounts.password").doesNotContain("hunter2");
            assertThat(server.invoke(name, "feature", new Object[] {"nothing"}, signature))
                    .isNull();
            assertThat(host.context().getBeanDefinitionNames()).noneMatch(bean -> bean.endsWith("FeatureMapEndpoint"));
        }
    }

    @Test
    void eachFeaturesStartIsAStepOnBootsStartupEndpoint() {
        try (RunningHost host = RunningHost.start(new SpringApplicationBuilder()
                .web(SERVLET)
                .applicationStartup(new BufferingApplicationStartup(10_000)))) {
            assertThat(host.json("/actuator/startup").findValues("startupStep"))
                    .filteredOn(step -> step.get("name").asString().equals("pluginloader.feature.start"))
                    .map(step -> step.at("/tags/0/value").asString())
                    .contains("accounts", "shop", "search")
                    .doesNotContain("legacy");
        }
    }

    @Test
    void addsNothingToAHostThatRunsNoFeatures() {
        new ApplicationContextRunner()
                .withPropertyValues("spring.jmx.enabled=true", "management.endpoints.jmx.exposure.include=*")
                .withConfiguration(AutoConfigurations.of(
                        FeaturesEndpointAutoConfiguration.class, FeatureMetricsAutoConfiguration.class))
                .run(context ->
                        assertThat(context.getBeanDefinitionNames()).noneMatch(bean -> bean.contains("pluginloader")));
    }

    @Test
    void metadataDescribesEverySetting() throws IOException {
        JsonNode properties = RunningHost.parse(
                        Files.readString(Path.of("target/classes/META-INF/spring-configuration-metadata.json")))
                .get("properties");

        assertThat(List.of(
                        "pluginloader.health.down-on-failure",
                        "management.health.features.enabled",
                        "management.endpoint.features.show-values",
                        "management.endpoint.features.roles",
                        "management.endpoint.features.access",
                        "management.endpoint.featuremap.access"))
                .allSatisfy(name -> assertThat(
                                named(name, properties).path("description").asString())
                        .isNotBlank());
    }

    @TestConfiguration(proxyBeanMethods = false)
    static class Secured {

        @Bean
        SanitizingFunction credentials() {
            return SanitizingFunction.sanitizeValue().ifLikelyCredential();
        }

        @Bean
        Filter roleFromHeader() {
            return (request, response, chain) -> chain.doFilter(
                    new HttpServletRequestWrapper((HttpServletRequest) request) {

                        @Override
                        public Principal getUserPrincipal() {
                            return getHeader("Role") == null ? null : () -> "someone";
                        }

                        @Override
                        public boolean isUserInRole(String role) {
                            return role.equals(getHeader("Role"));
                        }
                    },
                    response);
        }
    }
}
