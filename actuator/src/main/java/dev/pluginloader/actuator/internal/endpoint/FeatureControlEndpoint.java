package dev.pluginloader.actuator.internal.endpoint;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.actuator.internal.Masking;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.autoconfigure.endpoint.expose.EndpointExposure;
import org.springframework.boot.actuate.endpoint.Access;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.annotation.WriteOperation;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint;

/** Stops, starts and restarts a standalone feature. Like Boot's {@code shutdown}, it is off until access is granted. */
@WebEndpoint(id = "featurecontrol", defaultAccess = Access.NONE)
@ConditionalOnAvailableEndpoint(endpoint = FeatureControlEndpoint.class, exposure = EndpointExposure.WEB)
record FeatureControlEndpoint(FeatureManager features, Masking secrets) {

    private static final int CONFLICT = 409;

    @WriteOperation
    public WebEndpointResponse<Map<String, String>> control(@Selector String name, String action) {
        Function<String, Feature> operation = switch (action) {
            case "start" -> features::start;
            case "stop" -> features::stop;
            case "restart" -> features::restart;
            default -> null;
        };
        if (features.feature(name).isEmpty()) {
            return refusal("No feature has that name.", WebEndpointResponse.STATUS_NOT_FOUND);
        }
        if (operation == null) {
            return refusal("The action must be start, stop or restart.", WebEndpointResponse.STATUS_BAD_REQUEST);
        }
        try {
            Feature feature = operation.apply(name);
            Map<String, String> state = new LinkedHashMap<>();
            state.put("name", name);
            state.put("status", feature.status().name());
            feature.reason().ifPresent(reason -> state.put("reason", secrets.maskQuotes(reason)));
            boolean failed = !action.equals("stop") && feature.status() == FeatureStatus.FAILED;
            return new WebEndpointResponse<>(
                    state, failed ? WebEndpointResponse.STATUS_INTERNAL_SERVER_ERROR : WebEndpointResponse.STATUS_OK);
        } catch (IllegalStateException ex) {
            return refusal(String.valueOf(ex.getMessage()), CONFLICT);
        }
    }

    private WebEndpointResponse<Map<String, String>> refusal(String message, int status) {
        return new WebEndpointResponse<>(Map.of("message", secrets.maskQuotes(message)), status);
    }
}
