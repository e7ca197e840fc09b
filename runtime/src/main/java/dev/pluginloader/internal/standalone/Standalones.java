package dev.pluginloader.internal.standalone;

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
import dev.pluginloader.internal.standalone.checks.StandaloneChecks;
import dev.pluginloader.internal.standalone.loader.FeatureClassPath;
import dev.pluginloader.internal.standalone.logging.FeatureLogging;
import dev.pluginloader.internal.standalone.web.AddressClashes;
import dev.pluginloader.internal.standalone.web.HostTomcat;
import dev.pluginloader.internal.standalone.web.WebLayer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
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

    private final ConfigurableApplicationContext host;
    private final Map<String, StandaloneFeature> byName = new LinkedHashMap<>();
    private final StartOrder order;
    private final HostServices services;
    private final HostExit exit;

    /** The features that the host or a merged feature needs, which start before the host's beans and close after them. */
    private final Set<String> neededByHost;

    private List<Refusal> earlyRefusals = List.of();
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
        this.order = new StartOrder(byName, plan, notLoaded, host.getEnvironment());
        this.services = new HostServices(
                host,
                order,
                new StandaloneChecks(
                        host, () -> byName.values().stream().flatMap(feature -> feature.previewed().stream())),
                SharedStateAdapter.allFor(host),
                new ExportedBeans((DefaultListableBeanFactory) host.getBeanFactory()),
                new FeatureLogging(host),
                clock,
                this,
                this::failed);
        this.exit = new HostExit(host);
        this.neededByHost = plan.withDependencies(plan.features().stream()
                .filter(feature -> plan.whyNotLoaded(feature.name()).isEmpty()
                        && (!feature.isStandalone() || !feature.exports().isEmpty()))
                .map(PlannedFeature::name)
                .toList());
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
                                feature, plan.whyNotLoaded(feature.name()).orElse(null), view, services));
            }
        }
        if (ClassUtils.isPresent("org.apache.catalina.Valve", loader)) {
            HostTomcat.install(host, loaded().toList());
        }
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
        services.checks()
                .hostIsDefined(host.getBean(FeatureManager.class.getName(), FeatureManager.class).features().stream()
                        .filter(feature -> feature.standalone().isEmpty() && feature.status() == FeatureStatus.LOADED)
                        .map(FeatureState.class::cast)
                        .toList());
        return Stream.concat(earlyRefusals.stream(), check(byName.values()).stream())
                .distinct()
                .toList();
    }

    /** A feature that runs by now has given the host its beans, so the host cannot go on without it. */
    private List<Refusal> check(Collection<StandaloneFeature> features) {
        List<Refusal> ofHost = new ArrayList<>();
        for (StandaloneFeature feature : features) {
            List<Refusal> found = feature.previewed()
                    .filter(previewed -> feature.isLoaded())
                    .map(services.checks()::beforeStart)
                    .orElse(List.of());
            if (feature.required() || feature.context().isPresent()) {
                ofHost.addAll(found);
            } else if (!found.isEmpty()) {
                feature.refuse(found);
            }
        }
        return ofHost;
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
        earlyRefusals = check(early);
        if (earlyRefusals.isEmpty()) { // Otherwise the host ends with the report of all refusals.
            order.startAll(early, StandaloneFeature::giveUpStart, () -> {});
        }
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
        for (StandaloneFeature feature : byName.values()) {
            if (feature.isLoaded() ? feature.web().lazy() : feature.status() == FeatureStatus.STOPPED) {
                feature.web().holdPort();
            }
        }
        order.startAll(
                byName.values().stream()
                        .filter(feature -> !feature.web().lazy())
                        .toList(),
                late -> late.warnOfDelay(
                        "Feature '%s' has not started within %d s. The host goes on, and the feature answers 503 until it runs."
                                .formatted(
                                        late.name(),
                                        Plan.startTimeout(host.getEnvironment()).toSeconds())),
                () -> AvailabilityChangeEvent.publish(host, LivenessState.CORRECT));
        started = true;
        order.requireNoFailure();
    }

    /** A required feature that fails once the host has started stops the host too. */
    private void failed(StandaloneFeature feature) {
        if (feature.required() && started && running) {
            LogFactory.getLog(FeatureManager.class)
                    .error(
                            "The host stops, because the required feature '%1$s' has failed. To run without it, set pluginloader.feature.%1$s.required=false."
                                    .formatted(feature.name()));
            exit.trigger();
        }
    }

    /** Features that the host needs finish their requests now, and close after the host's beans that use them. */
    @Override
    public void stop() {
        running = false;
        started = false;
        order.stopAll(feature -> !neededByHost.contains(feature.name())
                ? feature.stopWithHost()
                : CompletableFuture.runAsync(
                        () -> feature.web().awaitRequests(feature.gracePeriod()),
                        services.newThread("stop-" + feature.name())));
    }

    /** Call this after the host's other beans are destroyed. */
    public void close() {
        running = false;
        order.stopAll(StandaloneFeature::stopWithHost);
        services.logging().close();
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

    private List<WebLayer> served() {
        return loaded().filter(web -> web.contextPath().isPresent()).toList();
    }

    private Stream<WebLayer> loaded() {
        return byName.values().stream().filter(StandaloneFeature::isLoaded).map(StandaloneFeature::web);
    }
}
