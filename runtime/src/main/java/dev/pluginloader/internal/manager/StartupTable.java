package dev.pluginloader.internal.manager;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureStatus;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The features as the log shows them once the host has started. */
record StartupTable(List<Feature> features) {

    @Override
    public String toString() {
        long loaded = features.stream()
                .filter(feature -> feature.status() == FeatureStatus.LOADED)
                .count();
        int width = features.stream()
                .mapToInt(feature -> feature.name().length())
                .max()
                .orElse(1);
        String row = "%n  %-" + width + "s  %-8s  %s";
        return "%d of %d features loaded".formatted(loaded, features.size())
                + features.stream()
                        .map(feature -> row.formatted(
                                feature.name(),
                                feature.status(),
                                feature.reason().map(StartupTable::firstLine).orElseGet(() -> details(feature))))
                        .collect(Collectors.joining());
    }

    private static String firstLine(String text) {
        return text.lines().findFirst().orElse("");
    }

    private static String details(Feature feature) {
        String source = feature.source()
                .map(from -> from.commit()
                        .map(commit -> from.ref().orElse("") + " at " + commit.substring(0, 7))
                        .orElse(from.repository()))
                .orElse("scanned");
        Optional<Feature.Standalone> standalone = feature.standalone();
        String place = standalone
                .map(own -> ", standalone"
                        + (own.port().isPresent() ? " on port " + own.port().getAsInt() : "")
                        + own.hostname().map(" on "::concat).orElse("")
                        + own.contextPath().map(" at "::concat).orElse(""))
                .orElse("");
        if (standalone.filter(own -> own.context().isEmpty()).isPresent()) {
            return (standalone.get().lazy() ? "starts at its first request, " : "still starting, ") + source + place;
        }
        int beans = feature.beans().size();
        return "%d %s, %d ms, %s"
                .formatted(
                        beans,
                        beans == 1 ? "bean" : "beans",
                        feature.startup()
                                .map(startup -> startup.duration().toMillis())
                                .orElse(0L),
                        source + place);
    }
}
