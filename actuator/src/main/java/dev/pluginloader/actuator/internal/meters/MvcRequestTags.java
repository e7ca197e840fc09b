package dev.pluginloader.actuator.internal.meters;

import io.micrometer.common.KeyValue;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;
import org.springframework.core.Ordered;
import org.springframework.http.server.observation.ServerRequestObservationContext;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Tags each request with its feature. A filter adds to the host's observation convention, which one of ours would
 * replace. A forward, or the error page after an asynchronous failure, overwrites MVC's match, so this keeps the first.
 */
record MvcRequestTags(RequestOwners owners) implements ObservationFilter, WebMvcConfigurer, HandlerInterceptor {

    private static final String FIRST_OWNER = MvcRequestTags.class.getName();

    @Override
    public Observation.Context map(Observation.Context context) {
        return context instanceof ServerRequestObservationContext server && server.getCarrier() != null
                ? context.addLowCardinalityKeyValue(ownerOf(server.getCarrier()))
                : context;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).order(Ordered.HIGHEST_PRECEDENCE);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        request.setAttribute(FIRST_OWNER, ownerOf(request));
        return true;
    }

    private KeyValue ownerOf(HttpServletRequest request) {
        if (request.getAttribute(FIRST_OWNER) instanceof KeyValue first) {
            return first;
        }
        Object handler = request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE);
        Object pattern = request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE);
        Object path = request.getAttribute(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE);
        return Optional.ofNullable(
                        handler == null ? request.getHttpServletMapping().getServletName() : null)
                .map(request.getServletContext()::getServletRegistration)
                .map(servlet -> owners.ofServlet(servlet.getName(), servlet.getClassName()))
                .orElseGet(() -> owners.ofHandler(handler, request.getMethod(), pattern, path));
    }
}
