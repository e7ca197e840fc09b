package dev.pluginloader.actuator;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import io.micrometer.observation.Observation;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.Ordered;
import org.springframework.core.io.Resource;
import org.springframework.http.server.observation.ServerRequestObservationContext;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RequestPredicates;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** The requests and routes of Spring MVC. */
final class MvcStack extends WebStack implements WebMvcConfigurer {

    private static final String FIRST_MATCH = MvcStack.class.getName() + ".firstMatch";

    private final ListableBeanFactory host;

    MvcStack(FeatureManager features, ListableBeanFactory host) {
        super(features);
        this.host = host;
    }

    @Override
    @Nullable
    Request requestOf(Observation.Context context) {
        if (context instanceof ServerRequestObservationContext server && server.getCarrier() != null) {
            HttpServletRequest request = server.getCarrier();
            return request.getAttribute(FIRST_MATCH) instanceof Request first ? first : currentMatchOf(request);
        }
        return null;
    }

    /** A forward, or the error page after an asynchronous failure, overwrites the match before the observation ends. */
    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new HandlerInterceptor() {

                    @Override
                    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                        if (request.getAttribute(FIRST_MATCH) == null) {
                            request.setAttribute(FIRST_MATCH, currentMatchOf(request));
                        }
                        return true;
                    }
                })
                .order(Ordered.HIGHEST_PRECEDENCE);
    }

    private static Request currentMatchOf(HttpServletRequest request) {
        return new Request(
                request.getMethod(),
                (String) request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE),
                request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE));
    }

    @Override
    Stream<Mapping> mappings() {
        return host.getBeanProvider(RequestMappingHandlerMapping.class).stream()
                .flatMap(mapping -> mapping.getHandlerMethods().entrySet().stream())
                .map(entry -> new Mapping(
                        entry.getKey().getMethodsCondition().getMethods(),
                        entry.getKey().getPatternValues(),
                        entry.getValue()));
    }

    @Override
    List<Route> functionRoutesOf(Feature.Bean bean) {
        if (!RouterFunction.class.isAssignableFrom(bean.type())) {
            return List.of();
        }
        Visitor visitor = new Visitor(bean.name());
        RouterFunction<?> router = host.getBean(bean.hostName(), RouterFunction.class);
        router.accept(visitor);
        return visitor.routes();
    }

    @SuppressWarnings("removal") // The visitor has to implement pathExtension for as long as Spring declares it.
    private static final class Visitor extends RouteCollector
            implements RouterFunctions.Visitor, RequestPredicates.Visitor {

        Visitor(String bean) {
            super(bean);
        }

        @Override
        public void startNested(RequestPredicate predicate) {
            predicate.accept(this);
        }

        @Override
        public void endNested(RequestPredicate predicate) {
            dropPredicate();
        }

        @Override
        public void route(RequestPredicate predicate, HandlerFunction<?> handler) {
            predicate.accept(this);
            addRoute();
        }

        @Override
        public void param(String name, String value) {
            otherPredicate();
        }

        @Override
        public void unknown(RequestPredicate predicate) {
            otherPredicate();
        }

        @Override
        public void unknown(RouterFunction<?> router) {}

        @Override
        public void resources(Function<ServerRequest, Optional<Resource>> lookup) {}
    }
}
