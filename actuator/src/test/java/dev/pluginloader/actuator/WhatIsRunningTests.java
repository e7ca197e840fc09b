package dev.pluginloader.actuator;

import static dev.pluginloader.actuator.RunningHost.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import tools.jackson.databind.JsonNode;

class WhatIsRunningTests {

    @AutoClose
    private static final RunningHost host = RunningHost.start(
            WebApplicationType.SERVLET,
            "--pluginloader.features[0].name=chores",
            "--pluginloader.features[0].packages=fixtures.chores",
            "--pluginloader.features[0].properties.chores.room=hall",
            "--pluginloader.features[0].properties.chores.note=${chores.room} with ${door.password}",
            "--pluginloader.feature.chores.properties.chores.room=attic",
            "--pluginloader.features[1].name=accounts",
            "--pluginloader.features[1].packages=fixtures.accounts",
            "--door.password=opensesame",
            "--management.endpoint.features.show-values=always");

    @Test
    void aKeyIsListedOnceWithTheValueInForce() {
        JsonNode properties = host.json("/actuator/features/chores").get("properties");

        assertThat(properties).hasSize(2);
        assertThat(named("chores.room", properties).get("value").asString()).isEqualTo("attic");
        assertThat(named("chores.note", properties).get("value").asString()).isEqualTo("attic with ******");
    }

    @Test
    void anExportHasTheTypeByWhichItCanBeInjected() {
        assertThat(host.json("/actuator/features/chores").at("/exports/0/type").asString())
                .isEqualTo(Runnable.class.getName());
    }

    @Test
    void bootsEndpointsCoverTheFeature() {
        assertThat(host.json("/actuator/env/chores.room").at("/property/source").asString())
                .contains("chores");
        assertThat(host.context().getEnvironment().getProperty("chores.room")).isNull();
        assertThat(host.json("/actuator/conditions")
                        .findValue("positiveMatches")
                        .propertyNames())
                .contains("Chores");
    }

    @Test
    void tasksAndListenersThatThrowCountAsErrors() {
        assertThatThrownBy(() -> host.context().publishEvent("news")).hasMessage("no ear for news");

        await().untilAsserted(() -> assertThat(host.json("/actuator/features/chores")
                        .at("/metrics/errors")
                        .asInt())
                .isEqualTo(2));
        assertThat(host.get("/actuator/prometheus").body())
                .containsPattern("tasks_scheduled_execution_seconds_count\\{.*feature=\"chores\"");
    }
}
