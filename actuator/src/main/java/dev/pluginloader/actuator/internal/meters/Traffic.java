package dev.pluginloader.actuator.internal.meters;

import dev.pluginloader.Feature;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.search.Search;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.Environment;

/** The requests that a feature has served, and the errors of its requests, scheduled tasks and listeners. */
public record Traffic(long requests, long errors, Duration mean) {

    public static Traffic of(Feature feature, ApplicationContext host) {
        MeterRegistry registry = host.getBeanProvider(MeterRegistry.class).getIfUnique();
        if (registry == null) {
            return new Traffic(0, 0, Duration.ZERO);
        }
        Function<String, Search> meters = name -> registry.find(name).tag(FeatureMeters.FEATURE_TAG, feature.name());
        Search served = meters.apply(timerName(host.getEnvironment()));
        long requests = count(served);
        double nanos = served.timers().stream()
                .mapToDouble(timer -> timer.totalTime(TimeUnit.NANOSECONDS))
                .sum();
        double ofListeners = meters.apply(ListenerErrors.COUNTER).counters().stream()
                .mapToDouble(Counter::count)
                .sum();
        long errors = count(served.tag("outcome", "SERVER_ERROR"))
                + count(meters.apply("tasks.scheduled.execution").tag("outcome", "ERROR"))
                + (long) ofListeners;
        return new Traffic(requests, errors, Duration.ofNanos((long) nanos / Math.max(1, requests)));
    }

    private static long count(Search search) {
        return search.timers().stream().mapToLong(Timer::count).sum();
    }

    static String timerName(Environment environment) {
        return environment.getProperty("management.observations.http.server.requests.name", "http.server.requests");
    }
}
