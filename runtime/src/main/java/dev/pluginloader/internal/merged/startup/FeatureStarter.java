package dev.pluginloader.internal.merged.startup;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.merged.MergedFeature;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.failure.Failures;
import dev.pluginloader.internal.plan.Plan;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.SpringProperties;
import org.springframework.core.metrics.StartupStep;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.util.ReflectionUtils;

/** Creates the singletons of features, one after the other or side by side, and says when one takes long. */
final class FeatureStarter {

    private static final Log logger = LogFactory.getLog(FeatureManager.class);

    /** Features that are worth starting side by side wait more than they compute, so this is not the core count. */
    private static final int THREADS = 16;

    private final MergedHost host;
    private final Failures failures;
    private final Duration slowStartThreshold;
    private final boolean parallel;
    private final Map<MergedFeature, Long> underWay = new ConcurrentHashMap<>();
    private final Supplier<Duration> clock;

    FeatureStarter(MergedHost host, Failures failures, Supplier<Duration> clock) {
        this.clock = clock;
        this.host = host;
        this.failures = failures;
        Binder binder = Binder.get(host.environment());
        slowStartThreshold = Plan.slowStartThreshold(host.environment());
        boolean wanted =
                binder.bind("pluginloader.startup.parallel", Boolean.class).orElseGet(() -> false);
        parallel = wanted
                && !host.beans().isAllowCircularReferences()
                && !SpringProperties.getFlag(DefaultListableBeanFactory.STRICT_LOCKING_PROPERTY_NAME);
        if (wanted && !parallel) {
            logger.info("Features start one after the other: circular references and strict locking need one thread");
        }
    }

    void startInOrder(List<MergedFeature> features) {
        watch(features, pending -> pending.forEach(this::start));
    }

    void startAsConfigured(List<MergedFeature> features) {
        if (parallel) {
            watch(features, pending -> host.locks().useDuring(() -> startSideBySide(pending)));
        } else {
            startInOrder(features);
        }
    }

    private void watch(List<MergedFeature> features, Consumer<List<MergedFeature>> starting) {
        List<MergedFeature> pending =
                features.stream().filter(feature -> feature.startup().isEmpty()).toList();
        if (pending.isEmpty()) {
            return;
        }
        ScheduledExecutorService watchdog =
                Executors.newSingleThreadScheduledExecutor(threads("pluginloader-watchdog-"));
        long period = Math.max(1, slowStartThreshold.toMillis() / 2);
        Future<?> watching =
                watchdog.scheduleWithFixedDelay(this::reportSlowFeatures, period, period, TimeUnit.MILLISECONDS);
        try {
            starting.accept(pending);
        } finally {
            watching.cancel(false);
            end(watchdog);
        }
    }

    private void startSideBySide(List<MergedFeature> features) {
        ExecutorService pool =
                Executors.newFixedThreadPool(Math.min(THREADS, features.size()), threads("pluginloader-start-"));
        Queue<Throwable> fatal = new ConcurrentLinkedQueue<>();
        Map<String, CompletableFuture<?>> started = new HashMap<>();
        for (MergedFeature feature : features) {
            CompletableFuture<?>[] needed = Stream.concat(feature.dependsOn().stream(), feature.plan().uses().stream())
                    .map(started::get)
                    .filter(Objects::nonNull)
                    .toArray(CompletableFuture<?>[]::new);
            started.put(
                    feature.name(),
                    CompletableFuture.allOf(needed).thenRunAsync(() -> startUnlessDoomed(feature, fatal), pool));
        }
        started.values().forEach(CompletableFuture::join);
        end(pool);
        Throwable first = fatal.poll();
        if (first != null) {
            fatal.stream().filter(other -> !other.equals(first)).forEach(first::addSuppressed);
            ReflectionUtils.rethrowRuntimeException(first);
        }
    }

    private void startUnlessDoomed(MergedFeature feature, Queue<Throwable> fatal) {
        try {
            if (fatal.isEmpty()) {
                start(feature);
            }
        } catch (RuntimeException | Error ex) {
            fatal.add(ex);
        }
    }

    private void start(MergedFeature feature) {
        if (!feature.isLoaded()) {
            return;
        }
        Duration offset = clock.get();
        long begin = System.nanoTime();
        underWay.put(feature, begin);
        StartupStep step = host.context()
                .getApplicationStartup()
                .start("pluginloader.feature.start")
                .tag("feature", feature.name());
        try {
            failures.attempt(feature, feature.context().orElseThrow().singletons()::createAll);
        } finally {
            step.end();
            underWay.remove(feature);
            feature.started(offset, Duration.ofNanos(System.nanoTime() - begin));
        }
    }

    private void reportSlowFeatures() {
        underWay.forEach((feature, begin) -> {
            Duration waited = Duration.ofNanos(System.nanoTime() - begin);
            if (waited.compareTo(slowStartThreshold) >= 0) {
                String bean = feature.context()
                        .flatMap(context -> context.beans().creations().current())
                        .map(name -> ", in bean '" + name + "'")
                        .orElse("");
                logger.warn("Start-up has waited %d s for %s%s".formatted(waited.toSeconds(), feature, bean));
            }
        });
    }

    private ThreadFactory threads(String prefix) {
        CustomizableThreadFactory threads = new CustomizableThreadFactory(prefix);
        return task -> {
            Thread thread = threads.newThread(task);
            thread.setContextClassLoader(host.classLoader());
            return thread;
        };
    }

    private static void end(ExecutorService pool) {
        pool.shutdown();
        try {
            if (!pool.awaitTermination(1, TimeUnit.MINUTES)) {
                logger.warn("A thread that was starting features has not ended");
            }
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
        }
    }
}
