package dev.pluginloader.actuator;

import static dev.pluginloader.actuator.RunningHost.named;
import static dev.pluginloader.actuator.RunningHost.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.http.HttpResponse;
import java.util.Comparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.WebApplicationType;
import tools.jackson.databind.JsonNode;

@ParameterizedClass(name = "{0} {1}")
@CsvSource({
    "SERVLET, --spring.jackson.property-naming-strategy=SNAKE_CASE",
    "REACTIVE, --spring.jackson.property-naming-strategy=SNAKE_CASE",
    "SERVLET, --management.server.port=0 --management.server.address=127.0.0.1",
    "REACTIVE, --management.server.port=0 --management.server.address=127.0.0.1"
})
class WebHostTests {

    static RunningHost host;

    @Parameter(0)
    WebApplicationType type;

    @Parameter(1)
    String arguments;

    @BeforeParameterizedClassInvocation
    static void start(WebApplicationType type, String arguments) {
        host = RunningHost.start(
                type, (arguments + " --management.endpoint.health.show-details=always").split(" ", -1));
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        host.close();
    }

    @Test
    void countsFeaturesByStatus() {
        assertThat(host.json("/actuator/features").get("summary")).isEqualTo(parse("""
                {"total": 6, "loaded": 3, "disabled": 1, "skipped": 1, "failed": 1}"""));
    }

    @Test
    void listsALoadedFeatureWithItsExportsAndMetrics() {
        JsonNode features = host.json("/actuator/features").get("features");
        JsonNode accounts = named("accounts", features);

        assertThat(accounts.propertyNames())
                .containsExactly("name", "status", "packages", "dependsOn", "exports", "metrics");
        assertThat(accounts.get("exports")).isEqualTo(parse("""
                [{"name": "accounts", "type": "fixtures.accounts.Accounts"}]"""));
        assertThat(accounts.at("/metrics/beans").asInt()).isEqualTo(2);
        assertThat(accounts.at("/metrics/startupMillis").asDouble()).isPositive();
        assertThat(named("shop", features).get("dependsOn")).isEqualTo(parse("[\"accounts\"]"));
    }

    @Test
    void listsAnyOtherFeatureWithItsReasonAlone() {
        JsonNode features = host.json("/actuator/features").get("features");

        assertThat(named("legacy", features).propertyNames()).containsExactly("name", "status", "reason");
        assertThat(named("newsletter", features).get("reason").asString()).contains("mail");
    }

    @Test
    void detailsBeansAndWhoUsesThem() {
        JsonNode accounts = host.json("/actuator/features/accounts");

        assertThat(accounts.get("status").asString()).isEqualTo("LOADED");
        assertThat(named("ledger", accounts.get("beans")).get("exported").asBoolean())
                .isFalse();
        assertThat(named("accounts", accounts.get("beans")).get("usedBy").toString())
                .contains("host", "shopController");
        assertThat(accounts.get("slowestBeans")
                        .valueStream()
                        .map(bean -> bean.get("millis").asDouble())
                        .toList())
                .hasSize(2)
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void detailsConditionsThatDidNotMatch() {
        assertThat(host.json("/actuator/features/accounts")
                        .get("unmatchedConditions")
                        .toString())
                .contains("fixtures.accounts.Audit", "did not find property");
    }

    @Test
    void hidesPropertyValuesByDefault() {
        JsonNode accounts = host.json("/actuator/features/accounts");

        assertThat(named("accounts.password", accounts.get("properties"))
                        .get("value")
                        .asString())
                .isEqualTo("******");
        assertThat(named("accounts.password", accounts.get("properties"))
                        .get("origin")
                        .asString())
                .contains("application.yml");
        assertThat(accounts.toString()).doesNotContain("hunter2", "EUR");
    }

    @Test
    void detailsTheRoutesOfControllersAndRouterFunctions() {
        assertThat(host.json("/actuator/features/shop").get("routes"))
                .hasSize(3)
                .contains(parse("""
                {"methods": ["GET"], "path": "/shop/items/{id}", "handler": "fixtures.shop.ShopController#item"}"""));
        assertThat(host.json("/actuator/features/search").get("routes")).isEqualTo(parse("""
                [{"methods": ["GET"], "path": "/search/all", "handler": "searchRoutes"},
                 {"methods": ["GET"], "path": "/search/by/{word}", "handler": "searchRoutes"},
                 {"methods": ["POST"], "path": "/search/index", "handler": "searchRoutes"}]"""));
    }

    @Test
    void detailsTheCausesOfAFailure() {
        JsonNode mail = host.json("/actuator/features/mail");

        assertThat(mail.get("required").asBoolean()).isFalse();
        assertThat(mail.get("failure")
                        .valueStream()
                        .map(cause -> cause.get("type").asString()))
                .endsWith("java.lang.IllegalStateException", "java.io.IOException");
    }

    @Test
    void anUnknownNameIsNotFoundAndNothingCanBeChanged() {
        assertThat(host.get("/actuator/features/nothing").statusCode()).isEqualTo(404);
        assertThat(host.send("POST", "/actuator/features/shop").statusCode()).isEqualTo(405);
        assertThat(host.send("DELETE", "/actuator/features/shop").statusCode()).isEqualTo(405);
    }

    @Test
    void countsRequestsAndServerErrorsForTheFeatureThatServedThem() {
        assertThat(host.get("/shop/items/1").statusCode()).isEqualTo(200);
        assertThat(host.get("/shop/items/one").statusCode()).isEqualTo(400);
        assertThat(host.get("/shop/crash").statusCode()).isEqualTo(500);
        assertThat(host.get("/shop/crash-later").statusCode()).isEqualTo(500);

        await().untilAsserted(() -> {
            JsonNode metrics = host.json("/actuator/features/shop").get("metrics");
            assertThat(metrics.get("requests").asInt()).isEqualTo(4);
            assertThat(metrics.get("errors").asInt()).isEqualTo(2);
            assertThat(metrics.get("meanRequestMillis").asDouble()).isPositive();
        });
    }

    @Test
    void prometheusSplitsRequestsByFeature() {
        host.get("/search/by/tea");
        host.get("/owner");
        host.get("/nowhere");

        await().untilAsserted(() -> assertThat(host.get("/actuator/prometheus").body())
                .containsPattern(
                        "http_server_requests_seconds_count\\{.*feature=\"search\".*uri=\"/search/by/\\{word}\"} 1")
                .containsPattern("http_server_requests_seconds_count\\{.*feature=\"none\".*uri=\"/owner\"} 1")
                .containsPattern("http_server_requests_seconds_count\\{.*feature=\"none\".*status=\"404\""));
    }

    @Test
    void prometheusHasTheGaugesOfEachFeature() {
        assertThat(host.get("/actuator/prometheus").body())
                .contains(
                        "pluginloader_feature_status{feature=\"mail\",status=\"FAILED\"} 1.0",
                        "pluginloader_feature_status{feature=\"mail\",status=\"LOADED\"} 0.0",
                        "pluginloader_feature_beans{feature=\"accounts\"} 2.0",
                        "pluginloader_feature_exports{feature=\"accounts\"} 1.0",
                        "pluginloader_feature_startup_seconds{feature=\"accounts\"}");
    }

    @Test
    void aFailedOptionalFeatureShowsInHealthAndLeavesTheHostUpAndReady() {
        JsonNode health = host.json("/actuator/health");

        assertThat(health.get("status").asString()).isEqualTo("UP");
        assertThat(health.at("/components/features/details")).hasSize(6);
        assertThat(health.at("/components/features/details/mail/status").asString())
                .isEqualTo("FAILED");
        assertThat(host.get("/actuator/health/readiness").statusCode()).isEqualTo(200);
    }

    @Test
    void servesTheMapAsHtml() {
        HttpResponse<String> map = host.get("/actuator/featuremap", "Accept", "text/html,*/*;q=0.8");

        assertThat(map.headers().firstValue("Content-Type")).contains("text/html;charset=UTF-8");
        assertThat(map.body()).startsWith("<!DOCTYPE html>").contains("shop needs accounts", "1 FAILED");
    }
}
