package dev.pluginloader.actuator.map;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureStatus;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class MapPageTests {

    @Test
    void usersTextStaysText() {
        String text = "\"><script>alert('%s')</script>";
        Feature feature = new ListedFeature(
                text,
                FeatureStatus.FAILED,
                Optional.of(text),
                List.of(text),
                Optional.of(new ListedFeature.From(text, Optional.of(text), Optional.of(text))),
                Optional.of(new ListedFeature.Started(Duration.ZERO, Duration.ZERO)));

        assertThat(page(text, List.of(feature)))
                .contains("&quot;&gt;&lt;script&gt;alert(&#39;%s&#39;)&lt;/script&gt;")
                .doesNotContain("<script", "NaN");
    }

    @Test
    void needsNothingFromOutside() {
        assertThat(page("shop", List.of(started("a", 0, 10))))
                .doesNotContain("<script", "<link", "src=", "href=", "@import", "//");
    }

    @Test
    void barsShareOneTimeAxis() {
        assertThat(page("shop", List.of(started("a", 0, 10), started("b", 10, 30))))
                .contains("left:0.00%;width:25.00%", "left:25.00%;width:75.00%", "40.0 ms");
    }

    @Test
    void saysSoWhenThereIsNothingToDraw() {
        assertThat(page("shop", List.of())).contains("No feature is listed.", "No feature was started.");
    }

    private static String page(String application, List<Feature> features) {
        return new MapPage(application, features, UnaryOperator.identity())
                .render()
                .markup();
    }

    private static Feature started(String name, int offset, int duration) {
        return new ListedFeature(
                name,
                FeatureStatus.LOADED,
                Optional.empty(),
                List.of(),
                Optional.empty(),
                Optional.of(new ListedFeature.Started(Duration.ofMillis(offset), Duration.ofMillis(duration))));
    }
}
