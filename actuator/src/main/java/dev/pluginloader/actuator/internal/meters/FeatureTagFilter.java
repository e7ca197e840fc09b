package dev.pluginloader.actuator.internal.meters;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.routes.Route;
import dev.pluginloader.internal.routes.Routes;
import io.micrometer.common.KeyValue;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationFilter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;

/**
 * Tags each server request with the feature that handled it. A filter adds to the host's own observation convention,
 * which a convention of ours would replace.
 */
final class FeatureTagFilter implements ObservationFilter {

    private static final KeyValue HOST = KeyValue.of(FeatureMeters.FEATURE_TAG, "none");

    private final FeatureManager features;
    private final List<Match.Reader> readers;
    private final Map<Class<?>, KeyValue> byController = new ConcurrentHashMap<>();

    /** By path, because a filter wraps a handler function in a lambda of Spring's, whose class names no feature. */
    private final Supplier<Map<String, List<Route>>> functions;

    private final Map<String, KeyValue> byRouter = new ConcurrentHashMap<>();

    FeatureTagFilter(FeatureManager features, ApplicationContext host, List<Match.Reader> readers) {
        this.features = features;
        this.readers = readers;
        this.functions = SingletonSupplier.of(
                () -> Routes.functionsOf(host).stream().collect(Collectors.groupingBy(Route::path)));
    }

    @Override
    public Observation.Context map(Observation.Context context) {
        for (Match.Reader reader : readers) {
            Match match = reader.read(context);
            if (match != null) {
                return context.addLowCardinalityKeyValue(ownerOf(match));
            }
        }
        return context;
    }

    private KeyValue ownerOf(Match match) {
        if (match.handler() instanceof HandlerMethod handler) {
            return byController.computeIfAbsent(handler.getBeanType(), type -> tag(features.featureOf(type)));
        }
        return functions.get().getOrDefault(String.valueOf(match.pathPattern()), List.of()).stream()
                .filter(route -> route.accepts(match.method()))
                .findFirst()
                .map(route -> byRouter.computeIfAbsent(
                        route.bean(),
                        name -> tag(features.features().stream()
                                .filter(feature -> feature.beans().stream()
                                        .anyMatch(bean -> bean.hostName().equals(name)))
                                .findFirst())))
                .orElse(HOST);
    }

    private static KeyValue tag(Optional<Feature> feature) {
        return feature.map(owner -> KeyValue.of(FeatureMeters.FEATURE_TAG, owner.name()))
                .orElse(HOST);
    }
}
