package dev.pluginloader.actuator.internal.endpoint;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.pluginloader.Feature;
import dev.pluginloader.actuator.internal.Masking;
import dev.pluginloader.actuator.internal.meters.Traffic;
import dev.pluginloader.internal.shared.errors.FailureText;
import dev.pluginloader.internal.shared.errors.Secrets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;

/** The answer to {@code GET /actuator/features/{name}}. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record FeatureDetails(
        @JsonUnwrapped FeatureOverview overview,
        boolean required,
        List<String> dependencies,
        List<BeanEntry> beans,
        List<RouteEntry> routes,
        List<ConditionEntry> unmatchedConditions,
        List<PropertyEntry> properties,
        List<SlowBean> slowestBeans,
        @Nullable List<Cause> failure)
        implements OperationResponseBody {

    private static final int SLOWEST_BEANS = 5;

    static FeatureDetails of(
            Feature feature,
            Traffic traffic,
            Map<String, String> health,
            List<RouteEntry> routes,
            List<PropertyEntry> properties,
            Masking secrets) {
        List<Feature.Bean> beans = feature.beans();
        return new FeatureDetails(
                FeatureOverview.inFull(feature, traffic, health, secrets),
                feature.required(),
                feature.dependencies(),
                beans.stream().map(BeanEntry::of).toList(),
                routes,
                feature.unmatchedConditions().stream()
                        .map(condition -> new ConditionEntry(condition.source(), secrets.mask(condition.message())))
                        .toList(),
                properties,
                slowestOf(beans),
                feature.failure()
                        .map(failure -> Cause.chainOf(failure, secrets))
                        .orElse(null));
    }

    private static List<SlowBean> slowestOf(List<Feature.Bean> beans) {
        return beans.stream()
                .flatMap(bean -> bean.creationTime().map(time -> new SlowBean(bean.name(), Millis.of(time))).stream())
                .sorted(Comparator.comparingDouble(SlowBean::millis).reversed())
                .limit(SLOWEST_BEANS)
                .toList();
    }

    record BeanEntry(String name, String hostName, String type, boolean exported, List<String> usedBy) {

        static BeanEntry of(Feature.Bean bean) {
            return new BeanEntry(bean.name(), bean.hostName(), bean.type().getName(), bean.exported(), bean.usedBy());
        }
    }

    record ConditionEntry(String source, String message) {}

    record SlowBean(String name, double millis) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Cause(String type, @Nullable String message) {

        static List<Cause> chainOf(Throwable failure, Masking secrets) {
            return FailureText.causesOf(failure).stream()
                    .map(cause -> new Cause(
                            cause.getClass().getName(),
                            cause.getMessage() == null || Secrets.isOwn(cause)
                                    ? cause.getMessage()
                                    : secrets.mask(cause.getMessage())))
                    .toList();
        }
    }
}
