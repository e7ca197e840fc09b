package dev.pluginloader.actuator.internal.meters;

import io.micrometer.observation.Observation;
import org.jspecify.annotations.Nullable;

/** A request, with the pattern and the handler that matched it, if any did. */
record Match(
        String method,
        @Nullable String pathPattern,
        @Nullable Object handler) {

    /** Reads the requests of one web stack. */
    interface Reader {

        /** Returns the request that the context observes, or null if it observes something else. */
        @Nullable
        Match read(Observation.Context context);
    }
}
