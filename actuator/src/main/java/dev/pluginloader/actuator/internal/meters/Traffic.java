package dev.pluginloader.actuator.internal.meters;

import dev.pluginloader.Feature;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;

/** The requests that each feature has served, read from the timers of {@code http.server.requests}. */
public record Traffic(Map<String, Requests> byFeature) {

    public static Traffic read(@Nullable MeterRegistry registry, Environment environment) {
        Map<String, Requests> byFeature = new HashMap<>();
        if (registry != null) {

            for (Timer timer : registry.find(timerName(environment)).timers()) {
                String feature = timer.getId().getTag(FeatureMeters.FEATURE_TAG);
                if (feature != null) {
                    byFeature.merge(feature, Requests.of(timer), Requests::plus);
                }
            }
        }
        return new Traffic(byFeature);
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
