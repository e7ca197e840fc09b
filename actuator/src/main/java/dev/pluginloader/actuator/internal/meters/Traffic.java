package dev.pluginloader.actuator.internal.meters;

import dev.pluginloader.Feature;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;

/** The requests that each feature has served, and the errors of its requests, scheduled tasks and listeners. */
public record Traffic(Map<String, Requests> byFeature) {

    public static Traffic read(@Nullable MeterRegistry registry, Environment environment) {
        Map<String, Requests> byFeature = new HashMap<>();
        if (registry != null) {

            for (Timer timer : registry.find(timerName(environment)).timers()) {
                add(byFeature, timer, Requests.of(timer));
            }
            for (Timer failed : registry.find("tasks.scheduled.execution")
                    .tag("outcome", "ERROR")
                    .timers()) {
                add(byFeature, failed, new Requests(0, failed.count(), Duration.ZERO));
            }
            for (Counter thrown : registry.find(ListenerErrors.COUNTER).counters()) {
                add(byFeature, thrown, new Requests(0, (long) thrown.count(), Duration.ZERO));
            }
        }
        return new Traffic(byFeature);
    }

    private static void add(Map<String, Requests> byFeature, Meter meter, Requests share) {
        String feature = meter.getId().getTag(FeatureMeters.FEATURE_TAG);
        if (feature != null) {
            byFeature.merge(feature, share, Requests::plus);
        }
    }

    static String timerName(Environment environment) {
        return environment.getProperty("management.observations.http.server.requests.name", "http.server.requests");
    }

    public Requests of(Feature feature) {
        return byFeature.getOrDefault(feature.name(), new Requests(0, 0, Duration.ZERO));
    }

    public record Requests(long count, long errors, Duration total) {

        static Requests of(Timer timer) {
            long count = timer.count();
            boolean failed = "SERVER_ERROR".equals(timer.getId().getTag("outcome"));
            return new Requests(
                    count, failed ? count : 0, Duration.ofNanos((long) timer.totalTime(TimeUnit.NANOSECONDS)));
        }

        Requests plus(Requests other) {
            return new Requests(count + other.count, errors + other.errors, total.plus(other.total));
        }

        public Duration mean() {
            return count == 0 ? Duration.ZERO : total.dividedBy(count);
        }
    }
}
