package dev.pluginloader.actuator.map;

import dev.pluginloader.Feature;
import java.util.Comparator;
import java.util.List;

/** A bar for each feature that was started, on one time axis. */
record Timeline(List<Feature> features) {

    Html render() {
        List<Bar> bars = features.stream()
                .flatMap(feature -> feature.startup().map(startup -> Bar.of(feature, startup)).stream())
                .sorted(Comparator.comparingDouble(Bar::start))
                .toList();
        if (bars.isEmpty()) {
            return Html.of("<p>No feature was started.</p>");
        }
        double end =
                bars.stream().mapToDouble(bar -> bar.start() + bar.length()).reduce(0.1, Math::max);
        return Html.of("""
                <div class="timeline">%s
                <span></span><span class="axis"><span>0</span><span>%.1f ms</span></span><span></span></div>""", Html.each(bars, bar -> bar.render(end)), end);
    }

    private record Bar(Feature feature, double start, double length) {

        static Bar of(Feature feature, Feature.Startup startup) {
            return new Bar(
                    feature,
                    startup.offset().toNanos() / 1e6,
                    startup.duration().toNanos() / 1e6);
        }

        Html render(double end) {
            return Html.of("""
                    <span>%s</span><span class="track"><span class="bar %s" style="left:%.2f%%;width:%.2f%%"></span></span>
                    <span class="time">%.1f ms</span>""", feature.name(), feature.status(), 100 * start / end, 100 * length / end, length);
        }
    }
}
