package dev.pluginloader.actuator.internal.meters;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.binder.http.Outcome;
import java.util.Set;
import org.springframework.core.env.Environment;

/** Times the requests of standalone features among the host's. The tags are Boot's, as Prometheus wants one set of them. */
record StandaloneRequests(FeatureManager features, Environment environment) implements MeterBinder {

    private static final Set<String> METHODS =
            Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE");
    private static final int NOT_FOUND = 404;

    @Override
    public void bindTo(MeterRegistry registry) {
        String name = Traffic.timerName(environment);
        for (Feature feature : features.features()) {
            feature.standalone()
                    .ifPresent(own -> own.onRequest(request ->
                            timer(name, feature, request).register(registry).record(request.duration())));
        }
    }

    private static Timer.Builder timer(String name, Feature feature, Feature.Request request) {
        String error = request.failure().map(StandaloneRequests::nameOf).orElse("none");
        return Timer.builder(name)
                .tag(FeatureMeters.FEATURE_TAG, feature.name())
                .tag("method", METHODS.contains(request.method()) ? request.method() : "UNKNOWN")
                .tag("uri", request.route().orElse(request.status() == NOT_FOUND ? "NOT_FOUND" : "UNKNOWN"))
                .tag("status", String.valueOf(request.status()))
                .tag("outcome", Outcome.forStatus(request.status()).name())
                .tags("error", error, "exception", error);
    }

    private static String nameOf(Throwable failure) {
        String name = failure.getClass().getSimpleName();
        return name.isEmpty() ? failure.getClass().getName() : name;
    }
}
