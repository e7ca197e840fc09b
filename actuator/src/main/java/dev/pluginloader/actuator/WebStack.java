package dev.pluginloader.actuator;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import io.micrometer.observation.Observation;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;

/** Knows which feature serves which route. MVC and WebFlux have the same parts, but share no types for them. */
abstract class WebStack {

    private final FeatureManager features;
    private final Map<Class<?>, Optional<Feature>> controllerOwners = new ConcurrentHashMap<>();

    /** By path, because a filter wraps a handler function in a lambda of Spring's, whose class names no feature. */
    private final Supplier<Map<String, List<OwnedRoute>>> functionOwners =
            SingletonSupplier.of(this::functionRoutesByPath);

    WebStack(FeatureManager features) {
        this.features = features;
    }

    /** Returns the request that the context observes, or null if it observes something else. */
    abstract @Nullable Request requestOf(Observation.Context context);

    /** Returns what the host maps to annotated methods. */
    abstract Stream<Mapping> mappings();

    /** Returns the routes of a bean that is a router function, and none for any other bean. */
    abstract List<Route> functionRoutesOf(Feature.Bean bean);

    final List<Route> routesOf(Feature feature) {
        Stream<Route> annotated = mappings()
                .filter(mapping -> ownerOf(mapping.handler())
                        .filter(owner -> owner.name().equals(feature.name()))
                        .isPresent())
                .flatMap(Mapping::routes);
        return Stream.concat(annotated, functionRoutesOf(feature)).toList();
    }

    final Optional<Feature> ownerOf(Request request) {
        if (request.handler() instanceof HandlerMethod handler) {
            return ownerOf(handler);
        }
        if (request.pathPattern() == null) {
            return Optional.empty();
        }
        return functionOwners.get().getOrDefault(request.pathPattern(), List.of()).stream()
                .filter(owned -> owned.route().accepts(request.method()))
                .map(OwnedRoute::owner)
                .findFirst();
    }

    private Optional<Feature> ownerOf(HandlerMethod handler) {
        return controllerOwners.computeIfAbsent(handler.getBeanType(), features::featureOf);
    }

    private Stream<Route> functionRoutesOf(Feature feature) {
        return feature.beans().stream().flatMap(bean -> functionRoutesOf(bean).stream());
    }

    private Map<String, List<OwnedRoute>> functionRoutesByPath() {
        return features.features().stream()
                .flatMap(feature -> functionRoutesOf(feature).map(route -> new OwnedRoute(feature, route)))
                .collect(Collectors.groupingBy(owned -> owned.route().path()));
    }

    /** A request, with the pattern and the handler that matched it, if any did. */
    record Request(
            String method,
            @Nullable String pathPattern,
            @Nullable Object handler) {}

    /** One {@code @RequestMapping}. */
    record Mapping(Set<RequestMethod> methods, Collection<String> paths, HandlerMethod handler) {

        Stream<Route> routes() {
            List<String> names =
                    methods.stream().map(RequestMethod::name).sorted().toList();
            String method =
                    handler.getBeanType().getName() + "#" + handler.getMethod().getName();
            return paths.stream().map(path -> new Route(names, path, method));
        }
    }

    private record OwnedRoute(Feature owner, Route route) {}
}
