package dev.pluginloader.actuator.internal;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Asks the health endpoints of standalone features, side by side and for a bounded time. A feature has at most one check
 * under way, which all callers share, so a check that hangs costs one thread and delays only its first callers.
 */
public final class StandaloneHealth {

    public static final String DOWN = "DOWN";
    public static final String UNKNOWN = "UNKNOWN";

    /** How long a check may take whose result is only shown. */
    public static final Duration SHORT_WAIT = Duration.ofSeconds(2);

    private static final String ENDPOINT = "healthEndpoint";

    /** The keys are weak, so that a stopped feature's classes can go. */
    private final Map<ApplicationContext, Check> checks = Collections.synchronizedMap(new WeakHashMap<>());

    /** A feature that was down stays so if its check is late, as each check of a database that is gone may be. */
    private record Check(long begin, String ifLate, CompletableFuture<String> status) {

        String await(Duration limit) {
            return status.copy()
                    .completeOnTimeout(ifLate, limit.toNanos() - (System.nanoTime() - begin), TimeUnit.NANOSECONDS)
                    .join();
        }
    }

    /** Returns a status such as {@code UP} by name, for the features that run standalone and have an actuator. */
    public Map<String, String> of(List<Feature> features, Duration limit) {
        Map<String, Check> asked = new HashMap<>();
        for (Feature feature : features) {
            feature.standalone()
                    .flatMap(Feature.Standalone::context)
                    .filter(context -> context.containsBean(ENDPOINT))
                    .ifPresent(context -> asked.put(
                            feature.name(),
                            checks.compute(context, (same, last) -> next(feature.name(), context, last))));
        }
        Map<String, String> statuses = new HashMap<>();
        asked.forEach((name, check) -> statuses.put(name, check.await(limit)));
        return statuses;
    }

    private static Check next(String feature, ConfigurableApplicationContext context, @Nullable Check last) {
        if (last != null && !last.status().isDone()) {
            return last;
        }
        Executor newThread = work -> {
            Thread thread = new Thread(work, "pluginloader-health-" + feature);
            thread.setContextClassLoader(context.getClassLoader());
            thread.setDaemon(true);
            thread.start();
        };
        String ifLate = last != null && last.status().join().equals(DOWN) ? DOWN : UNKNOWN;
        return new Check(System.nanoTime(), ifLate, CompletableFuture.supplyAsync(() -> ask(context), newThread));
    }

    /** The endpoint's types have other packages in each Boot, so they go by name. */
    private static String ask(ConfigurableApplicationContext context) {
        try {
            Object endpoint = context.getBean(ENDPOINT);
            Object health = Objects.requireNonNull(
                    ReflectionUtils.invokeMethod(ClassUtils.getMethod(endpoint.getClass(), "health"), endpoint));
            return String.valueOf(new BeanWrapperImpl(health).getPropertyValue("status.code"));
        } catch (RuntimeException | LinkageError ex) {
            LogFactory.getLog(FeatureManager.class).warn("The health of " + context.getId() + " cannot be read", ex);
            return context.isActive() ? DOWN : UNKNOWN;
        }
    }
}
