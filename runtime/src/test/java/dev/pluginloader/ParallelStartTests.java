package dev.pluginloader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.pluginloader.autoconfigure.PluginloaderAutoConfiguration;
import graph.Graph;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.BeanCurrentlyInCreationException;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.support.GenericApplicationContext;

@ExtendWith(OutputCaptureExtension.class)
class ParallelStartTests {

    private final ApplicationContextRunner host = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(PluginloaderAutoConfiguration.class))
            .withPropertyValues("pluginloader.enabled=true", "pluginloader.startup.parallel=true");

    static LongStream seeds() {
        return LongStream.range(0, 200);
    }

    private ApplicationContextRunner listing(List<String> features) {
        return host.withPropertyValues(features.stream()
                .flatMap(name -> Stream.of("name=" + name, "packages=graph." + name)
                        .map(key -> "pluginloader.features[" + features.indexOf(name) + "]." + key))
                .toArray(String[]::new));
    }

    private ApplicationContextRunner with(Graph graph) {
        return listing(Graph.FEATURES).withInitializer(context -> graph.addTo((GenericApplicationContext) context));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void featuresThatPullBeansAtTheSameMomentCreateEachOnce(long seed) {
        Graph graph = new Graph(seed);
        with(graph).run(context -> {
            assertThat(context).hasNotFailed();
            assertThat(graph.created()).containsExactlyInAnyOrderElementsOf(graph.beans());
        });
    }

    @Test
    void aLongWaitIsLoggedWithItsFeatureAndBeanAndThePoolEnds(CapturedOutput output) {
        Runnable untilLogged =
                () -> await().until(() -> output.getAll().contains("for feature 'slow', in bean 'connection'"));
        listing(List.of("slow"))
                .withPropertyValues("pluginloader.startup.warn-after=10ms")
                .withBean(Runnable.class, () -> untilLogged)
                .run(context -> {
                    assertThat(context).hasNotFailed();
                    await().untilAsserted(() -> assertThat(
                                    Thread.getAllStackTraces().keySet())
                            .noneMatch(thread -> thread.getName().startsWith("pluginloader-")));
                });
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aCycleBetweenThreadsFailsInsteadOfHanging() {
        Graph graph = new Graph(0);
        graph.addCycle("north.a", "host.a", "east.a");
        with(graph)
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasRootCauseInstanceOf(BeanCurrentlyInCreationException.class));
    }
}
