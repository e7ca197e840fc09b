package dev.pluginloader.actuator.internal.meters;

import io.micrometer.observation.Observation;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.http.server.observation.ServerRequestObservationContext;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** A forward, or the error page after an asynchronous failure, overwrites MVC's match, so this keeps the first. */
final class MvcMatches implements Match.Reader, WebMvcConfigurer, HandlerInterceptor {

    private static final String FIRST_MATCH = MvcMatches.class.getName();

    @Override
    public @Nullable Match read(Observation.Context context) {
        if (context instanceof ServerRequestObservationContext server && server.getCarrier() != null) {
            HttpServletRequest request = server.getCarrier();
            return request.getAttribute(FIRST_MATCH) instanceof Match first ? first : currentMatchOf(request);
        }
        return null;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).order(Ordered.HIGHEST_PRECEDENCE);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getAttribute(FIRST_MATCH) == null) {
            request.setAttribute(FIRST_MATCH, currentMatchOf(request));
        }
        return true;
    }

    private static Match currentMatchOf(HttpServletRequest request) {
        return new Match(
                request.getMethod(),
                (String) request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE),
                Optional.ofNullable(request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE))
                        .or(() -> servletOf(request))
                        .orElse(null),
                request.getAttribute(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE));
    }

    private static Optional<Match.Servlet> servletOf(HttpServletRequest request) {
        return Optional.ofNullable(request.getHttpServletMapping().getServletName())
                .map(request.getServletContext()::getServletRegistration)
                .map(servlet -> new Match.Servlet(servlet.getName(), servlet.getClassName()));
    }
}
