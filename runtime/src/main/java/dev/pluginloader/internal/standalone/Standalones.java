package dev.pluginloader.internal.standalone;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.plan.Catalog;
import dev.pluginloader.internal.plan.Descriptor;
import dev.pluginloader.internal.plan.NotLoadedReason;
import dev.pluginloader.internal.plan.Plan;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.shared.status.FeatureState;
import dev.pluginloader.internal.standalone.adapters.SharedStateAdapter;
import dev.pluginloader.internal.standalone.loader.FeatureClassPath;
import dev.pluginloader.internal.standalone.logging.FeatureLogging;
import dev.pluginloader.internal.standalone.web.AddressClashes;
import dev.pluginloader.internal.standalone.web.HostTomcat;
import dev.pluginloader.internal.standalone.web.WebLayer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.availability.AvailabilityChangeEvent;
import org.springframework.boot.availability.LivenessState;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.SmartLifecycle;
import org.springframework.util.ClassUtils;

/** The standalone features of one host, and the moments at which they start and stop with it. */
public final class Standalones implements SmartLifecycle, SmartInitializingSingleton {

    /** After the host's servers have started, that for management too. At shutdown, before they are gone. */
    private static final int PHASE = SmartLifecycle.DEFAULT_PHASE - 1535;

    private static final Duration POLL_INTERVAL = Duration.ofMillis(10);

    private final ConfigurableApplicationContext host;
    private final Map<String, StandaloneFeature> byName = new LinkedHashMap<>();
    private final Function<String, Optional<NotLoadedReason>> notLoaded;
    private final Plan plan;
    private final List<SharedStateAdapter> adapters;
    private final ExportedBeans exported;
    private final FeatureLogging logging;
    private final HostExit exit;
    private final Supplier<Duration> clock;
    /** The features that the host or a merged feature needs, which start before the host's beans and close after them. */
    private final Set<String> neededByHost;

    private volatile boolean running;
    private volatile boolean started;

    /**
     * Creates the standalone features of a plan.
     *
     * @param notLoaded why a feature of either kind is not loaded, by now
     * @param clock the time since the first feature of either kind started
     */
    public Standalones(
            ConfigurableApplicationContext host,
            Catalog catalog,
            Plan plan,
            Function<String, Optional<NotLoadedReason>> notLoaded,
            Supplier<Duration> clock) {
        this.host = host;
        this.plan = plan;
        this.notLoaded = notLoaded;
        this.clock = clock;
        this.neededByHost = plan.withDependencies(plan.features().stream()
                .filter(feature -> plan.whyNotLoaded(feature.name()).isEmpty()
                        && (!feature.isStandalone() || !feature.exports().isEmpty()))
                .map(PlannedFeature::name)
                .toList());
        this.adapters = SharedStateAdapter.allFor(host);
        this.exported = new ExportedBeans((DefaultListableBeanFactory) host.getBeanFactory());
        ClassLoader loader = Objects.requireNonNull(host.getClassLoader());
        for (PlannedFeature feature : plan.features()) {
            if (feature.isStandalone()) {
                List<Descriptor> modules = feature.described(DescriptorList.MODULES).stream()
                        .flatMap(module -> catalog.descriptor(module).stream())
                        .toList();
                FeatureClassPath view =
                        new FeatureClassPath(feature.descriptor().orElseThrow(), modules, loader);
                byName.put(
                        feature.name(),
                        new StandaloneFeature(
                                feature, plan.whyNotLoaded(feature.name()).orElse(null), view, this));
            }
        }
        List<WebLayer> loaded = loaded().toList();
        loaded.forEach(WebLayer::readAddress);
        if (ClassUtils.isPresent("org.apache.catalina.Valve", loader)) {
            HostTomcat.install(host, loaded);
        }
        this.logging = new FeatureLogging(host);
        this.exit = new HostExit(host);
    }

    public FeatureState feature(String name) {
        return Objects.requireNonNull(byName.get(name));
    }

    public void start(String name) {
        Objects.requireNonNull(byName.get(name)).start();
    }

    public void stop(String name) {
        Objects.requireNonNull(byName.get(name)).stop();
    }

    /** Returns the refusals that no entry accepts and that stop the host. A refused optional feature fails instead. */
    public List<Refusal> refusals() {
        return List.of();
    }

    /** Starts the features that the host or a merged feature needs. Call this before any merged feature is defined. */
    public void startEarly() {
        List<StandaloneFeature> early = byName.values().stream()
                .filter(feature -> neededByHost.contains(feature.name()))
                .toList();
        for (StandaloneFeature feature : early) {
            feature.dependsOn().stream()
                    .filter(name -> !byName.containsKey(name))
                    .findFirst()
                    .ifPresent(merged -> {
                        throw new FeatureException(
                                "Feature '%s' must start before the host, which needs it, and cannot wait for the merged feature '%s'."
                                        .formatted(feature.name(), merged),
                                "Remove that from its depends-on.");
                    });
        }
        if (!early.isEmpty()) {
            AddressClashes.among(served());
        }
        startAll(early, StandaloneFeature::giveUpStart, () -> {});
    }

    @Override
    public void afterSingletonsInstantiated() {
        AddressClashes.among(served());
        AddressClashes.withHost(served(), host);
    }

    @Override
    public void start() {
        running = true;
        byName.values().forEach(StandaloneFeature::resumeWithHost);
        served().forEach(WebLayer::hostHasStarted);
        for (StandaloneFeature feature : byName.values()) {
            if (feature.isLoaded() ? feature.web().lazy() : feature.status() == FeatureStatus.STOPPED) {
                feature.web().holdPort();
            }
        }
        startAll(
                byName.values().stream()
                        .filter(feature -> !feature.web().lazy())
                        .toList(),
                late -> late.warn(
                        "Feature '%s' has not started within %d s. The host goes on, and the feature answers 503 until it runs."
                                .formatted(late.name(), startTimeout().toSeconds())),
                () -> AvailabilityChangeEvent.publish(host, LivenessState.CORRECT));
        started = true;
        requireNoFailure();
    }

    /**
     * Starts the required features first, however long they take. An optional one has its turn until it is slow, and is
     * waited for until the start-up timeout.
     *
     * @param whenLate gets each feature that is still starting by then
     * @param beforeOptional runs once the required features have started, if others are still to start
     */
    private void startAll(
            List<StandaloneFeature> features, Consumer<StandaloneFeature> whenLate, Runnable beforeOptional) {
        Map<Boolean, List<StandaloneFeature>> byNeed = features.stream()
                .filter(feature -> feature.isLoaded() && feature.context().isEmpty())
                .collect(Collectors.partitioningBy(this::isIndispensable));
        if (host.getEnvironment().getProperty("pluginloader.startup.parallel", Boolean.class, false)) {
            features.forEach(feature -> feature.begin(false));
        }
        byNeed.getOrDefault(true, List.of()).forEach(feature -> await(feature.startHoweverLong()));
        List<StandaloneFeature> optional = byNeed.getOrDefault(false, List.of());
        if (!optional.isEmpty()) {
            beforeOptional.run();
        }
        optional.forEach(feature -> await(feature.startIfDue()
                .copy()
                .completeOnTimeout(false, slowStartThreshold().toMillis(), TimeUnit.MILLISECONDS)));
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

    /** A required feature that fails once the host has started stops the host too. */
    void failed(StandaloneFeature feature) {
        if (feature.required() && started && running) {
            LogFactory.getLog(FeatureManager.class)
                    .error(
                            "The host stops, because the required feature '%1$s' has failed. To run without it, set pluginloader.feature.%1$s.required=false."
                                    .formatted(feature.name()));
            exit.trigger();
        }
    }

    private void requireNoFailure() {
        byName.values().forEach(Standalones::requireNoFailure);
    }

    private static void requireNoFailure(StandaloneFeature feature) {
        feature.whyNotLoaded()
                .filter(why -> feature.required() && why.status() == FeatureStatus.FAILED)
                .ifPresent(why -> {
                    throw new FeatureException(
                            "Feature '%s' failed to start: %s".formatted(feature.name(), why.reason()),
                            "%s To start without the feature, set pluginloader.feature.%s.required=false or .enabled=false."
                                    .formatted(why.remedy(), feature.name()),
                            feature.failure().orElse(null));
                });
    }

    /** Features that the host needs finish their requests now, and close after the host's beans that use them. */
    @Override
    public void stop() {
        running = false;
        started = false;
        sideBySide(feature -> !neededByHost.contains(feature.name())
                ? feature.stopWithHost()
                : CompletableFuture.runAsync(
                        () -> feature.web().awaitRequests(feature.gracePeriod()),
                        work -> onNewThread("stop-" + feature.name(), work)));
    }

    /** Call this after the host's other beans are destroyed. */
    public void close() {
        running = false;
        sideBySide(StandaloneFeature::stopWithHost);
        logging.close();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    /** Spring pauses a test's context while another is in use. */
    @Override
    public boolean isPauseable() {
        return false;
    }

    @Override
    public int getPhase() {
        return PHASE;
    }

    /** Takes a step for all features at once, but for each only after the features that depend on it. */
    private void sideBySide(Function<StandaloneFeature, CompletableFuture<?>> step) {
        List<StandaloneFeature> lastFirst = new ArrayList<>(byName.values());
        Collections.reverse(lastFirst);
        Map<StandaloneFeature, CompletableFuture<?>> steps = new HashMap<>();
        for (StandaloneFeature feature : lastFirst) {
            CompletableFuture<?>[] ofDependants = steps.entrySet().stream()
                    .filter(other -> other.getKey().dependsOn().contains(feature.name()))
                    .map(Map.Entry::getValue)
                    .toArray(CompletableFuture<?>[]::new);
            steps.put(feature, CompletableFuture.allOf(ofDependants).thenCompose(done -> step.apply(feature)));
        }
        CompletableFuture.allOf(steps.values().toArray(CompletableFuture<?>[]::new))
                .join();
    }

    private List<WebLayer> served() {
        return loaded().filter(web -> web.contextPath().isPresent()).toList();
    }

    private Stream<WebLayer> loaded() {
        return byName.values().stream().filter(StandaloneFeature::isLoaded).map(StandaloneFeature::web);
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

    List<Feature.Bean> export(PlannedFeature feature, ConfigurableApplicationContext context) {
        return exported.export(feature, context.getBeanFactory());
    }

    ConfigurableApplicationContext host() {
        return host;
    }

    List<SharedStateAdapter> adapters() {
        return adapters;
    }

    FeatureLogging logging() {
        return logging;
    }

    /** The thread takes nothing over from its creator, which may be working for a feature. */
    void onNewThread(String name, Runnable work) {
        Thread thread = new Thread(null, work, "pluginloader-" + name, 0, false);
        thread.setContextClassLoader(host.getClassLoader());
        thread.setDaemon(true);
        thread.start();
    }

    Duration startTimeout() {
        return Plan.startTimeout(host.getEnvironment());
    }

    Duration sinceFirstStart() {
        return clock.get();
    }

    Duration slowStartThreshold() {
        return Plan.slowStartThreshold(host.getEnvironment());
    }
}
