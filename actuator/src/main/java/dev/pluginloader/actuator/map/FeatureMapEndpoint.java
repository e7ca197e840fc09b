package dev.pluginloader.actuator.map;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.actuator.internal.Masking;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint;

/** Serves the map. */
@WebEndpoint(id = "featuremap")
class FeatureMapEndpoint {

    private final FeatureManager features;
    private final Masking secrets;
    private final String application;

    FeatureMapEndpoint(FeatureManager features, Masking secrets, String application) {
        this.features = features;
        this.secrets = secrets;
        this.application = application;
    }

    @ReadOperation(produces = "text/html;charset=UTF-8")
    public String map() {
        return new MapPage(application, features.features(), secrets::maskQuotes)
                .render()
                .markup();
    }
}
