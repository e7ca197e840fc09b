package dev.pluginloader.actuator.internal.meters;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.shared.routes.RestRepositories;
import dev.pluginloader.internal.shared.routes.Route;
import dev.pluginloader.internal.shared.routes.Routes;
import io.micrometer.common.KeyValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;

/** Tells which feature a server request belongs to, on either web stack. */
final class RequestOwners {

    private static final KeyValue HOST = KeyValue.of(FeatureMeters.FEATURE_TAG, "none");
    private static final List<String> STATIC_FOLDERS =
            List.of("META-INF/resources/", "resources/", "static/", "public/");

    private final FeatureManager features;
    private final Supplier<Map<String, Class<?>>> repositories;
    private final Map<String, KeyValue> byBean = new ConcurrentHashMap<>();

    /** By path, because a filter wraps a handler function in a lambda of Spring's, whose class names no feature. */
    private final Supplier<Map<String, List<Route>>> functions;

    RequestOwners(FeatureManager features, ApplicationContext host) {
        this.features = features;
        this.repositories = SingletonSupplier.of(() -> RestRepositories.of(host));
        this.functions = SingletonSupplier.of(
                () -> Routes.functionsOf(host).stream().collect(Collectors.groupingBy(Route::path)));
    }

    /** The path is what the handler was given of the request's. */
    KeyValue ofHandler(@Nullable Object handler, String method, @Nullable Object pattern, @Nullable Object path) {
        if (handler instanceof HandlerMethod controller) {
            return tag(features.featureOf(subjectOf(controller.getBeanType(), String.valueOf(path))));
        }
        if (handler != null && handler.getClass().getPackageName().endsWith(".resource")) {
            String file = String.valueOf(path).replaceFirst("^/", "");
            return first(feature -> STATIC_FOLDERS.stream().anyMatch(folder -> feature.supplies(folder + file)));
        }
        return functions.get().getOrDefault(String.valueOf(pattern), List.of()).stream()
                .filter(route -> route.accepts(method))
                .findFirst()
                .map(route -> byBean.computeIfAbsent(route.bean(), this::ofBean))
                .orElse(HOST);
    }

    KeyValue ofServlet(String name, String className) {
        return byBean.computeIfAbsent(name, absent -> {
            Optional<Feature> declaring = features.featureOf(ClassUtils.resolveClassName(className, null));
            return declaring.isPresent() ? tag(declaring) : ofBean(name);
        });
    }

    /** Returns the controller, or the entity where one of Data REST serves every repository. */
    private Class<?> subjectOf(Class<?> controller, String path) {
        return !controller.getName().startsWith("org.springframework.data.rest.")
                ? controller
                : Stream.of(path.split("/"))
                        .<Class<?>>flatMap(
                                segment -> Stream.ofNullable(repositories.get().get("/" + segment)))
                        .findFirst()
                        .orElse(controller);
    }

    private KeyValue ofBean(String hostName) {
        return first(feature ->
                feature.beans().stream().anyMatch(bean -> bean.hostName().equals(hostName)));
    }

    private KeyValue first(Predicate<Feature> owns) {
        return tag(features.features().stream().filter(owns).findFirst());
    }

    static KeyValue tag(Optional<Feature> feature) {
        return feature.map(owner -> KeyValue.of(FeatureMeters.FEATURE_TAG, owner.name()))
                .orElse(HOST);
    }
}
