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
    void aFeatureStandsRightOfWhatItNeedsAndAnEdgeThatSkipsAColumnRunsBetweenTheRows() {
        List<Feature> features = List.of(
                needing("a"),
                needing("b", "a"),
                needing("c", "a", "b", "unlisted"),
                needing("d", "a"),
                needing("loose"));

        assertThat(page("shop", features))
                .containsSubsequence(
                        "translate(0 0)",
                        "translate(156 0)",
                        "translate(312 0)",
                        "translate(156 60)",
                        "translate(0 120)")
                .contains("M312 20C289 20 289 44 266 44H256H156C133 44 133 20 110 20H100");
    }

    private static Feature needing(String name, String... needed) {
        return new ListedFeature(
                name, FeatureStatus.LOADED, Optional.empty(), List.of(needed), Optional.empty(), Optional.empty());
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
