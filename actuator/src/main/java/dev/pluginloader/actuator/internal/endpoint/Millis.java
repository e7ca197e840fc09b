package dev.pluginloader.actuator.internal.endpoint;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Durations as the endpoint reports them: milliseconds with three decimals. */
final class Millis {

    private Millis() {}

    static double of(Duration duration) {
        return TimeUnit.MICROSECONDS.convert(duration) / 1000.0;
    }
}
