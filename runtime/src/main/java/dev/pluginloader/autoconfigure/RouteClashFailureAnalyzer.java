package dev.pluginloader.autoconfigure;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.manager.FeatureLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** Names the two owners of one route. Spring names only the beans and methods. */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class RouteClashFailureAnalyzer implements FailureAnalyzer {

    private static final Pattern AMBIGUOUS = Pattern.compile(
            "Ambiguous mapping\\. Cannot map '(?<bean>[^']*)' method \\s*(?<method>.*)\\s+to (?<route>.*): There is already '(?<otherBean>[^']*)' bean method\\s+(?<otherMethod>.*) mapped\\.");

    private final @Nullable BeanFactory host;

    RouteClashFailureAnalyzer(@Nullable BeanFactory host) {
        this.host = host;
    }

    @Override
    public @Nullable FailureAnalysis analyze(Throwable failure) {
        Matcher clash = AMBIGUOUS.matcher(String.valueOf(
                NestedExceptionUtils.getMostSpecificCause(failure).getMessage()));
        if (!clash.find() || !(host instanceof ConfigurableListableBeanFactory beans)) {
            return null;
        }
        return FeatureLoader.featuresOf(beans)
                .map(features -> new FailureAnalysis(
                        "The route %s has two owners: %s (%s) and %s (%s)."
                                .formatted(
                                        clash.group("route"),
                                        ownerOf(clash.group("otherBean"), features),
                                        clash.group("otherMethod"),
                                        ownerOf(clash.group("bean"), features),
                                        clash.group("method")),
                        "Move one of them to another path, or switch one feature off with pluginloader.feature.<name>.enabled=false.",
                        failure))
                .orElse(null);
    }

    private static String ownerOf(String hostName, FeatureManager features) {
        return features.features().stream()
                .filter(feature -> feature.beans().stream()
                        .anyMatch(bean -> bean.hostName().equals(hostName)))
                .findFirst()
                .map(feature -> "feature '" + feature.name() + "'")
                .orElse("the host");
    }
}
