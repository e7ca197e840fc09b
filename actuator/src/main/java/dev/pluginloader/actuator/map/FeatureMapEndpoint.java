package dev.pluginloader.actuator.map;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.actuator.internal.Masking;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint;
import org.springframework.core.env.Environment;

/** Serves the map. */
@WebEndpoint(id = "featuremap")
record FeatureMapEndpoint(FeatureManager features, Masking secrets, Environment host) {

    @ReadOperation(produces = "text/html;charset=UTF-8")
    public String map() {
        String application = host.getProperty("spring.application.name", "this application");
        return new MapPage(application, features.features(), secrets::maskQuotes)
                .render()
                .markup();
    }
}
