package dev.pluginloader.actuator.internal.meters;

import io.micrometer.observation.Observation;
import org.jspecify.annotations.Nullable;

/**
 * A request, with the pattern and the handler that matched it, if any did.
 *
 * @param handler a handler of Spring's, or the {@link Servlet} that took the request instead
 * @param path what the handler was given of the request's path
 */
record Match(
        String method,
        @Nullable String pathPattern,
        @Nullable Object handler,
        @Nullable Object path) {

    record Servlet(String name, String className) {}

    /** Reads the requests of one web stack. */
    interface Reader {

        /** Returns the request that the context observes, or null if it observes something else. */
        @Nullable
        Match read(Observation.Context context);
    }
}
