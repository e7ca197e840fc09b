package dev.pluginloader.actuator.internal.meters;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationFilter;
import org.springframework.http.server.reactive.observation.ServerRequestObservationContext;
import org.springframework.web.reactive.HandlerMapping;

/** Does for WebFlux what {@link MvcRequestTags} does for Spring MVC. */
record WebFluxRequestTags(RequestOwners owners) implements ObservationFilter {

    @Override
    public Observation.Context map(Observation.Context context) {
        if (context instanceof ServerRequestObservationContext server && server.getCarrier() != null) {
            context.addLowCardinalityKeyValue(owners.ofHandler(
                    server.getAttributes().get(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE),
                    server.getCarrier().getMethod().name(),
                    server.getPathPattern(),
                    server.getAttributes().get(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE)));
        }
        return context;
    }
}
