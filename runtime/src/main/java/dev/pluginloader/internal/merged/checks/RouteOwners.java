package dev.pluginloader.internal.merged.checks;

import dev.pluginloader.internal.contract.MergedRefusal;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.properties.Owner;
import dev.pluginloader.internal.shared.routes.Route;
import dev.pluginloader.internal.shared.routes.Routes;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;

/** The routes that the host's own code and the merged features declare, each with its owner. */
public final class RouteOwners {

    private static final String VIEW_CONTROLLERS = "viewControllerHandlerMapping";
    private static final String LIBRARIES = "org\\.spring(framework|doc)\\..*";

    private final List<Owned> routes = new ArrayList<>();
    private final List<Refusal> unchecked = new ArrayList<>();

    record Owned(Owner owner, Route route) {

        @Override
        public String toString() {
            return owner + " (" + route.handler() + ")";
        }
    }

    public RouteOwners(MergedHost host, Map<String, Owner> ownersOfBeans) {
        for (Route route : Routes.of(host.beans())) {
            boolean ofLibrary =
                    !ownersOfBeans.containsKey(route.bean()) && route.handler().matches(LIBRARIES);
            if (route.kind() != Route.Kind.URL && !ofLibrary) {
                routes.add(new Owned(ownersOfBeans.getOrDefault(route.bean(), Owner.HOST), route));
            }
        }
        if (host.beans().containsBean(VIEW_CONTROLLERS)
                && SpringInternals.isA(host.context(), "WebApplicationContext")) {
            ViewControllers.add(host, ownersOfBeans, routes, unchecked);
        }
    }

    List<Owned> all() {
        return routes;
    }

    /** Refuses each route that two owners have, of whom one then gets no request. */
    public List<Refusal> shadowed() {
        List<Refusal> refusals = new ArrayList<>(unchecked);
        Map<String, List<Owned>> byPath = routes.stream()
                .collect(Collectors.groupingBy(
                        each -> each.route().path().replaceAll("\\{\\w+}", "{}"), TreeMap::new, Collectors.toList()));
        for (List<Owned> rivals : byPath.values()) {
            for (int index = 0; index < rivals.size(); index++) {
                Owned later = rivals.get(index);
                rivals.subList(0, index).stream()
                        .filter(earlier ->
                                !earlier.owner().equals(later.owner()) && overlap(earlier.route(), later.route()))
                        .forEach(earlier -> refusals.add(new Refusal(
                                Objects.requireNonNullElse(
                                        later.owner().feature(), earlier.owner().feature()),
                                MergedRefusal.SHADOWED_ROUTE,
                                "The route %s has two owners, and one of them gets no request: %s and %s."
                                        .formatted(later.route().path(), earlier, later),
                                "Move one, or give a feature 'standalone: true'.")));
            }
        }
        return refusals;
    }

    private static boolean overlap(Route first, Route second) {
        return !first.conditional()
                && !second.conditional()
                && (first.methods().isEmpty() || first.methods().stream().anyMatch(second::accepts));
    }

    /**
     * The mapping does not know who has added a view controller, and keeps only the last of a path. Where the configurers
     * of several owners add some, each is asked again, with a registry of its own.
     */
    private static final class ViewControllers {

        static void add(
                MergedHost host, Map<String, Owner> ownersOfBeans, List<Owned> routes, List<Refusal> unchecked) {
            Map<String, WebMvcConfigurer> adding = host.beans().getBeansOfType(WebMvcConfigurer.class);
            adding.values()
                    .removeIf(configurer -> ClassUtils.getMethod(
                                    ClassUtils.getUserClass(configurer),
                                    "addViewControllers",
                                    ViewControllerRegistry.class)
                            .getDeclaringClass()
                            .getName()
                            .matches(LIBRARIES));
            Function<String, Owner> ownerOf = name -> ownersOfBeans.getOrDefault(name, Owner.HOST);
            boolean oneOwner = adding.keySet().stream().map(ownerOf).distinct().count() == 1;
            for (String name : adding.keySet()) {
                try {
                    Object mapping = oneOwner
                            ? host.beans().getBean(VIEW_CONTROLLERS)
                            : mappingOf(Objects.requireNonNull(adding.get(name)), host);
                    routesOf(mapping, oneOwner ? "a view controller" : "a view controller of " + name)
                            .map(route -> new Owned(ownerOf.apply(name), route))
                            .filter(route -> !routes.contains(route))
                            .forEach(routes::add);
                } catch (RuntimeException ex) {
                    String feature = adding.keySet().stream()
                            .flatMap(each ->
                                    Stream.ofNullable(ownerOf.apply(each).feature()))
                            .findFirst()
                            .orElseThrow(() -> ex);
                    unchecked.add(new Refusal(
                            feature,
                            MergedRefusal.SHADOWED_ROUTE,
                            "The view controllers of feature '%s' may shadow others. To tell, the bean '%s' was asked for its own again, and threw %s."
                                    .formatted(feature, name, ex),
                            "Let its addViewControllers be called twice."));
                }
            }
        }

        private static Stream<Route> routesOf(@Nullable Object mapping, String handler) {
            return mapping instanceof SimpleUrlHandlerMapping urls
                    ? urls.getUrlMap().keySet().stream()
                            .map(path -> path.startsWith("/") ? path : "/" + path)
                            .map(path ->
                                    new Route(Route.Kind.URL, List.of("GET"), path, VIEW_CONTROLLERS, handler, false))
                    : Stream.empty();
        }

        private static @Nullable Object mappingOf(WebMvcConfigurer configurer, MergedHost host) {
            ViewControllerRegistry registry = new ViewControllerRegistry(host.context());
            configurer.addViewControllers(registry);
            return SpringInternals.call(registry, "buildHandlerMapping");
        }
    }
}
