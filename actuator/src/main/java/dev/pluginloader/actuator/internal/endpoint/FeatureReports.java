package dev.pluginloader.actuator.internal.endpoint;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.actuator.internal.Masking;
import dev.pluginloader.actuator.internal.meters.Traffic;
import dev.pluginloader.internal.shared.errors.FailureText;
import dev.pluginloader.internal.shared.errors.Secrets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The fields of the endpoint's answers. One without a value is left out.
 *
 * @param health the status of each standalone feature that has an actuator, by name
 */
record FeatureReports(Function<Feature, Traffic> traffic, Map<String, String> health, Masking secrets) {

    private static final int SLOWEST_BEANS = 5;

    private record Export(String name, String type) {}

    private record Metrics(double startupMillis, int beans, long requests, long errors, double meanRequestMillis) {}

    private record BeanEntry(String name, String hostName, String type, boolean exported, List<String> usedBy) {}

    private record Condition(String source, String message) {}

    private record SlowBean(String name, double millis) {}

    private record Cause(String type, @Nullable String message) {}

    /** Only a host with standalone features counts stopped ones. */
    static Map<String, Long> summaryOf(List<Feature> features) {
        Map<String, Long> counts = new LinkedHashMap<>(Map.of("total", (long) features.size()));
        for (FeatureStatus status : FeatureStatus.values()) {
            if (status != FeatureStatus.STOPPED
                    || features.stream().anyMatch(each -> each.standalone().isPresent())) {
                counts.put(
                        status.name().toLowerCase(Locale.ROOT),
                        features.stream()
                                .filter(each -> each.status() == status)
                                .count());
            }
        }
        return counts;
    }

    /** Of a feature that is neither loaded nor stopped, the list has the reason, and of a failed one the source. */
    Map<String, Object> inList(Feature feature) {
        Map<String, Object> fields = overview(feature);
        if (feature.status() == FeatureStatus.FAILED) {
            fields.keySet().retainAll(Set.of("name", "status", "reason", "accepted", "source"));
        } else if (feature.status() == FeatureStatus.DISABLED || feature.status() == FeatureStatus.SKIPPED) {
            fields.keySet().retainAll(Set.of("name", "status", "reason", "accepted"));
        }
        return fields;
    }

    Map<String, Object> inDepth(Feature feature, List<RouteEntry> routes, List<PropertyEntry> properties) {
        List<Feature.Bean> beans = feature.beans();
        Map<String, Object> fields = overview(feature);
        fields.put("required", feature.required());
        fields.put("dependencies", feature.dependencies());
        fields.put("beans", beans.stream().map(FeatureReports::describe).toList());
        fields.put("routes", routes);
        fields.put(
                "unmatchedConditions",
                feature.unmatchedConditions().stream().map(this::describe).toList());
        fields.put("properties", properties);
        fields.put("slowestBeans", slowestOf(beans));
        feature.failure().ifPresent(failure -> fields.put("failure", causesOf(failure)));
        return fields;
    }

    private Map<String, Object> overview(Feature feature) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", feature.name());
        fields.put("status", feature.status());
        feature.reason().ifPresent(reason -> fields.put("reason", secrets.maskQuotes(reason)));
        fields.put("warnings", feature.warnings());
        fields.put("accepted", feature.accepted());
        fields.values().removeIf(List.of()::equals);
        feature.standalone().ifPresent(own -> {
            fields.put("standalone", true);
            own.contextPath().ifPresent(path -> fields.put("contextPath", path));
            own.hostname().ifPresent(name -> fields.put("hostname", name));
            own.port().ifPresent(port -> fields.put("port", port));
            fields.put("lazy", own.lazy());
            fields.put("running", own.context().isPresent());
        });
        Optional.ofNullable(health.get(feature.name())).ifPresent(status -> fields.put("health", status));
        feature.source().ifPresent(source -> fields.put("source", describe(source)));
        fields.put("packages", feature.packages());
        fields.put("dependsOn", feature.dependsOn());
        fields.put(
                "exports",
                feature.exports().stream()
                        .map(bean ->
                                new Export(bean.hostName(), bean.exportedType().getName()))
                        .toList());
        if (feature.status() == FeatureStatus.LOADED) {
            fields.put("metrics", metricsOf(feature));
        }
        return fields;
    }

    private static Map<String, String> describe(Feature.Source source) {
        Map<String, String> fields = new LinkedHashMap<>(Map.of("repository", source.repository()));
        source.ref().ifPresent(ref -> fields.put("ref", ref));
        source.commit().ifPresent(commit -> fields.put("commit", commit));
        return fields;
    }

    private static BeanEntry describe(Feature.Bean bean) {
        return new BeanEntry(bean.name(), bean.hostName(), bean.type().getName(), bean.exported(), bean.usedBy());
    }

    private Condition describe(Feature.UnmatchedCondition condition) {
        return new Condition(condition.source(), secrets.mask(condition.message()));
    }

    private Metrics metricsOf(Feature feature) {
        Traffic served = traffic.apply(feature);
        double startup = millis(feature.startup().map(Feature.Startup::duration).orElse(Duration.ZERO));
        return new Metrics(startup, feature.beans().size(), served.requests(), served.errors(), millis(served.mean()));
    }

    private static List<SlowBean> slowestOf(List<Feature.Bean> beans) {
        return beans.stream()
                .flatMap(bean -> bean.creationTime().map(time -> new SlowBean(bean.name(), millis(time))).stream())
                .sorted(Comparator.comparingDouble(SlowBean::millis).reversed())
                .limit(SLOWEST_BEANS)
                .toList();
    }

    private List<Cause> causesOf(Throwable failure) {
        List<Cause> causes = new ArrayList<>();
        for (Throwable cause : FailureText.causesOf(failure)) {
            String text = cause.getMessage();
            causes.add(new Cause(
                    cause.getClass().getName(), text == null || Secrets.isOwn(cause) ? text : secrets.mask(text)));
        }
        return causes;
    }

    private static double millis(Duration duration) {
        return TimeUnit.MICROSECONDS.convert(duration) / 1000.0;
    }
}
