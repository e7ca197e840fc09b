package dev.pluginloader.actuator;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import io.micrometer.observation.Observation;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.io.Resource;
import org.springframework.http.server.reactive.observation.ServerRequestObservationContext;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.function.server.HandlerFunction;
import org.springframework.web.reactive.function.server.RequestPredicate;
import org.springframework.web.reactive.function.server.RequestPredicates;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerRequest;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.pattern.PathPattern;
import reactor.core.publisher.Mono;

/** The requests and routes of Spring WebFlux. */
final class WebFluxStack extends WebStack {

    private final ListableBeanFactory host;

    WebFluxStack(FeatureManager features, ListableBeanFactory host) {
        super(features);
        this.host = host;
    }

    @Override
    @Nullable
    Request requestOf(Observation.Context context) {
        if (context instanceof ServerRequestObservationContext server && server.getCarrier() != null) {
            return new Request(
                    server.getCarrier().getMethod().name(),
                    server.getPathPattern(),
                    server.getAttributes().get(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE));
        }
        return null;
    }

    @Override
    Stream<Mapping> mappings() {
        return host.getBeanProvider(RequestMappingHandlerMapping.class).stream()
                .flatMap(mapping -> mapping.getHandlerMethods().entrySet().stream())
                .map(entry -> new Mapping(
                        entry.getKey().getMethodsCondition().getMethods(),
                        entry.getKey().getPatternsCondition().getPatterns().stream()
                                .map(PathPattern::getPatternString)
                                .toList(),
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
        public void queryParam(String name, String value) {
            otherPredicate();
        }

        @Override
        public void unknown(RequestPredicate predicate) {
            otherPredicate();
        }

        @Override
        public void unknown(RouterFunction<?> router) {}

        @Override
        public void resources(Function<ServerRequest, Mono<Resource>> lookup) {}
    }
}
