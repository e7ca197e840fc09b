package dev.pluginloader.internal.standalone;

import dev.pluginloader.FeatureStatus;
import dev.pluginloader.internal.plan.NotLoadedReason;
import dev.pluginloader.internal.plan.Plan;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.core.env.Environment;

/**
 * Starts standalone features after those that they depend on, and stops them before those.
 *
 * @param notLoaded why a feature of either kind is not loaded, by now
 */
record StartOrder(
        Map<String, StandaloneFeature> byName,
        Plan plan,
        Function<String, Optional<NotLoadedReason>> notLoaded,
        Environment host) {

    private static final Duration POLL_INTERVAL = Duration.ofMillis(10);

    /**
     * Starts the required features first, however long they take. After an optional one, the next starts by
     * {@code warn-after} at the latest, and each is waited for until the start-up timeout.
     *
     * @param whenLate gets each feature that is still starting by then
     * @param beforeOptional runs once the required features have started, if others are still to start
     */
    void startAll(List<StandaloneFeature> features, Consumer<StandaloneFeature> whenLate, Runnable beforeOptional) {
        Map<Boolean, List<StandaloneFeature>> byNeed = features.stream()
                .filter(feature -> feature.isLoaded() && feature.context().isEmpty())
                .collect(Collectors.partitioningBy(this::isIndispensable));
        if (host.getProperty("pluginloader.startup.parallel", Boolean.class, false)) {
            features.forEach(feature -> feature.begin(false));
        }
        byNeed.getOrDefault(true, List.of()).forEach(feature -> await(feature.startHoweverLong()));
        List<StandaloneFeature> optional = byNeed.getOrDefault(false, List.of());
        if (!optional.isEmpty()) {
            beforeOptional.run();
        }
        optional.forEach(feature -> await(feature.startIfDue()
                .copy()
                .completeOnTimeout(false, Plan.slowStartThreshold(host).toMillis(), TimeUnit.MILLISECONDS)));
        optional.stream().filter(feature -> !await(feature.startIfDue())).forEach(whenLate);
        requireNoFailure();
    }

    /** A required feature that depends on an optional one is skipped with it, so the host can do without it too. */
    private boolean isIndispensable(StandaloneFeature feature) {
        return plan.withDependencies(List.of(feature.name())).stream()
                .map(byName::get)
                .filter(Objects::nonNull)
                .allMatch(StandaloneFeature::required);
    }

    /**
     * Waits for one start, and ends the host's if a required feature fails or the JVM is told to stop. The wait is timed,
     * since Spring's shutdown hook closes nothing while the starting thread waits without a limit.
     */
    private boolean await(CompletableFuture<Boolean> start) {
        while (!start.isDone()) {
            LockSupport.parkNanos(POLL_INTERVAL.toNanos());
            requireNoFailure();
            HostExit.requireNoShutdown();
        }
        requireNoFailure();
        return start.join();
    }

    void requireNoFailure() {
        for (StandaloneFeature feature : byName.values()) {
            NotLoadedReason why = feature.whyNotLoaded().orElse(null);
            if (why != null && feature.required() && why.status() == FeatureStatus.FAILED) {
                throw new FeatureException(
                        "Feature '%s' failed to start: %s".formatted(feature.name(), why.reason()),
                        "%s To start without the feature, set pluginloader.feature.%s.required=false or .enabled=false."
                                .formatted(why.remedy(), feature.name()),
                        feature.failure().orElse(null));
            }
        }
    }

    void startDependenciesOf(StandaloneFeature feature) {
        feature.dependsOn().stream()
                .map(byName::get)
                .filter(Objects::nonNull)
                .map(StandaloneFeature::startHoweverLong)
                .toList()
                .forEach(CompletableFuture::join);
    }

    /** Returns why a feature cannot run, if one of its dependencies is not loaded. */
    Optional<NotLoadedReason> unmetDependencyOf(StandaloneFeature feature) {
        return feature.dependsOn().stream()
                .flatMap(name -> notLoaded.apply(name).map(why -> why.forDependantOf(name)).stream())
                .findFirst();
    }

    /** Stops all features at once, but each only after the features that depend on it. */
    void stopAll(Function<StandaloneFeature, CompletableFuture<?>> stop) {
        List<StandaloneFeature> lastFirst = new ArrayList<>(byName.values());
        Collections.reverse(lastFirst);
        Map<StandaloneFeature, CompletableFuture<?>> stops = new HashMap<>();
        for (StandaloneFeature feature : lastFirst) {
            CompletableFuture<?>[] ofDependants = stops.entrySet().stream()
                    .filter(other -> other.getKey().dependsOn().contains(feature.name()))
                    .map(Map.Entry::getValue)
                    .toArray(CompletableFuture<?>[]::new);
            stops.put(feature, CompletableFuture.allOf(ofDependants).thenCompose(done -> stop.apply(feature)));
        }
        while (!stops.values().stream().allMatch(CompletableFuture::isDone)) { // Timed, for the reason that await is.
            LockSupport.parkNanos(POLL_INTERVAL.toNanos());
        }
        stops.values().forEach(CompletableFuture::join);
    }
}
