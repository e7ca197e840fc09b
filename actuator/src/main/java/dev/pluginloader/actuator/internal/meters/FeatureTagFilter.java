package dev.pluginloader.actuator.internal.meters;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.shared.routes.RestRepositories;
import dev.pluginloader.internal.shared.routes.Route;
import dev.pluginloader.internal.shared.routes.Routes;
import io.micrometer.common.KeyValue;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationFilter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;

/**
 * Tags each server request with the feature that handled it. A filter adds to the host's own observation convention,
 * which a convention of ours would replace.
 */
final class FeatureTagFilter implements ObservationFilter {

    private static final KeyValue HOST = KeyValue.of(FeatureMeters.FEATURE_TAG, "none");

    private static final List<String> STATIC_FOLDERS =
            List.of("META-INF/resources/", "resources/", "static/", "public/");

    private final FeatureManager features;
    private final Supplier<Map<String, Class<?>>> repositories;
    private final Map<Match.Servlet, KeyValue> byServlet = new ConcurrentHashMap<>();
    private final List<Match.Reader> readers;
    private final Map<Class<?>, KeyValue> byController = new ConcurrentHashMap<>();

    /** By path, because a filter wraps a handler function in a lambda of Spring's, whose class names no feature. */
    private final Supplier<Map<String, List<Route>>> functions;

    private final Map<String, KeyValue> byRouter = new ConcurrentHashMap<>();

    FeatureTagFilter(FeatureManager features, ApplicationContext host, List<Match.Reader> readers) {
        this.features = features;
        this.readers = readers;
        this.repositories = SingletonSupplier.of(() -> RestRepositories.of(host));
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
            return byController.computeIfAbsent(
                    subjectOf(handler.getBeanType(), match), type -> tag(features.featureOf(type)));
        }
        if (match.handler() instanceof Match.Servlet servlet) {
            return byServlet.computeIfAbsent(
                    servlet,
                    key -> features.featureOf(ClassUtils.resolveClassName(servlet.className(), null))
                            .map(feature -> tag(Optional.of(feature)))
                            .orElseGet(() -> ownerOf(bean -> bean.hostName().equals(servlet.name()))));
        }
        if (match.handler() != null
                && match.handler().getClass().getPackageName().endsWith(".resource")) {
            return tag(features.features().stream()
                    .filter(feature -> STATIC_FOLDERS.stream()
                            .anyMatch(folder -> feature.supplies(
                                    folder + String.valueOf(match.path()).replaceFirst("^/", ""))))
                    .findFirst());
        }
        return functions.get().getOrDefault(String.valueOf(match.pathPattern()), List.of()).stream()
                .filter(route -> route.accepts(match.method()))
                .findFirst()
                .map(route -> byRouter.computeIfAbsent(
                        route.bean(), name -> ownerOf(bean -> bean.hostName().equals(name))))
                .orElse(HOST);
    }

    /** Returns the controller, or the entity where one of Data REST serves every repository. */
    private Class<?> subjectOf(Class<?> controller, Match match) {
        return !controller.getName().startsWith("org.springframework.data.rest.")
                ? controller
                : Stream.of(String.valueOf(match.path()).split("/"))
                        .<Class<?>>flatMap(
                                segment -> Stream.ofNullable(repositories.get().get("/" + segment)))
                        .findFirst()
                        .orElse(controller);
    }

    private KeyValue ownerOf(Predicate<Feature.Bean> bean) {
        return tag(features.features().stream()
                .filter(feature -> feature.beans().stream().anyMatch(bean))
                .findFirst());
    }

    static KeyValue tag(Optional<Feature> feature) {
        return feature.map(owner -> KeyValue.of(FeatureMeters.FEATURE_TAG, owner.name()))
                .orElse(HOST);
    }
}
