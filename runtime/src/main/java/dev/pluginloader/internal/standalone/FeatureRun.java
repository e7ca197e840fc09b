package dev.pluginloader.internal.standalone;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.internal.plan.NotLoadedReason;
import dev.pluginloader.internal.plan.Plan;
import dev.pluginloader.internal.shared.errors.FailureText;
import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.shared.errors.Secrets;
import dev.pluginloader.internal.standalone.environment.StandaloneProperties;
import dev.pluginloader.internal.standalone.logging.FeatureLogging;
import dev.pluginloader.internal.standalone.web.WebLayer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.event.ApplicationFailedEvent;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.metrics.StartupStep;

/** One life of a standalone feature's application. Once it is no longer the current one, it changes nothing of the feature. */
final class FeatureRun {

    private static final Log logger = LogFactory.getLog(FeatureManager.class);
    private static final NotLoadedReason STOPPED_BY_ITSELF = StandaloneFeature.stopped("it has closed its own context");

    /** The time for a request to reach its servlet, from where Boot's graceful shutdown waits for it. */
    private static final Duration TIME_TO_REACH_SERVLET = Duration.ofSeconds(1);

    /** The time for an interrupted start to fail. */
    private static final Duration TIME_TO_ABORT = Duration.ofSeconds(2);

    /** Completes when the application runs, or has ended. */
    final CompletableFuture<Boolean> settled = new CompletableFuture<>();

    /** Like {@link #settled}, but false once the start-up timeout has passed. */
    final CompletableFuture<Boolean> settledInTime = settled.copy();

    private final StandaloneFeature feature;
    private final HostServices host;
    private final ConfigurableEnvironment hostEnvironment;
    private final StandaloneProperties properties;
    private final WebLayer web;
    private final boolean byOperator;
    private volatile @Nullable MainMethodRunner main;
    private volatile @Nullable ConfigurableApplicationContext context;
    private volatile @Nullable ConfigurableApplicationContext failing;
    private volatile List<Feature.Bean> exports = List.of();

    FeatureRun(StandaloneFeature feature, HostServices host, boolean byOperator) {
        this.feature = feature;
        this.host = host;
        this.hostEnvironment = host.context().getEnvironment();
        this.properties = feature.properties();
        this.web = feature.web();
        this.byOperator = byOperator;
        settledInTime.completeOnTimeout(
                false, Plan.startTimeout(hostEnvironment).toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Returns nothing until the application runs. */
    Optional<ConfigurableApplicationContext> context() {
        return Optional.ofNullable(context);
    }

    List<Feature.Bean> exports() {
        return exports;
    }

    /** Starts the application, and follows it until its runners have returned. */
    void supervise(CompletableFuture<?> previousStop) {
        try {
            previousStop.join();
            host.order().startDependenciesOf(feature);
            host.order().unmetDependencyOf(feature).ifPresent(unmet -> feature.endIfCurrent(this, unmet, null));
            if (isCurrent()) {
                launch().ready().join();
            }
        } catch (CompletionException ex) {
            fail(Objects.requireNonNullElse(ex.getCause(), ex));
        } catch (RuntimeException | Error ex) {
            fail(ex);
        }
    }

    private MainMethodRunner launch() {
        long begin = System.nanoTime();
        Duration offset = host.clock().get();
        StartupStep step = host.context()
                .getApplicationStartup()
                .start("pluginloader.feature.start")
                .tag("feature", feature.name());
        MainMethodRunner launched = new MainMethodRunner(feature, host.adapters(), this);
        main = launched;
        if (!isCurrent()) { // The stop came too early to find it.
            close();
        }
        try {
            Duration threshold = Plan.slowStartThreshold(hostEnvironment);
            for (Duration wait = threshold;
                    !completes(launched.started(), wait) && isCurrent();
                    wait = wait.multipliedBy(2).plusSeconds(1)) {
                logger.warn("Start-up has waited %d s for %s"
                        .formatted(Duration.ofNanos(System.nanoTime() - begin).toSeconds(), feature));
            }
            if (isCurrent() && !completes(launched.ready(), threshold)) {
                logger.info("A runner of " + feature + " is still at work. The host goes on.");
            }
        } finally {
            step.end();
            if (isCurrent()) {
                feature.started(offset, Duration.ofNanos(System.nanoTime() - begin));
            }
        }
        publish(launched.started().join());
        return launched;
    }

    private void publish(ConfigurableApplicationContext started) {
        boolean active = started.isActive(); // Read first: a failing application is marked before it is closed.
        if (started.equals(failing)) {
            return; // The supervisor gets the runner's exception next.
        }
        if (!active) {
            feature.endIfCurrent(this, STOPPED_BY_ITSELF, null);
        } else if (isCurrent()) {
            exports = host.exports().export(feature.plan(), started.getBeanFactory());
            web.applicationHasStarted(started);
            context = started;
            logger.info("Feature '%s' is running %s".formatted(feature.name(), web.address()));
            settled.complete(true);
        }
    }

    private static boolean completes(CompletableFuture<?> stage, Duration wait) {
        return stage.thenApply(done -> true)
                .completeOnTimeout(false, wait.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    void fail(Throwable cause) {
        String reason = Secrets.of(feature, hostEnvironment).summaryOf(cause);
        NotLoadedReason why = new NotLoadedReason(FeatureStatus.FAILED, reason, FailureText.remedy(cause));
        boolean operatorIsTold = byOperator && !settledInTime.isDone();
        if (feature.endIfCurrent(this, why, cause)) {
            logger.warn("Feature '%s' failed to start: %s".formatted(feature.name(), reason));
            if (!operatorIsTold) {
                host.onFailure().accept(feature);
            }
        }
    }

    /** A start that ignores the interrupt is left behind. Its context is closed if it ever comes about. */
    void close() {
        MainMethodRunner launched = main;
        if (launched != null) {
            web.awaitRequests(TIME_TO_REACH_SERVLET);
            if (!launched.started().isDone()) {
                launched.interrupt();
            }
            completes(launched.close(), TIME_TO_ABORT);
        }
    }

    private boolean isCurrent() {
        return feature.isCurrent(this);
    }

    private void requireCurrent() {
        if (!isCurrent()) {
            throw new IllegalStateException("Feature '" + feature.name() + "' was stopped while it started");
        }
    }

    void afterFiles(ConfigurableEnvironment environment) {
        requireCurrent();
        web.address().requireForeseenPath(environment);
        properties.afterFiles(environment, web.address().serverProperties(hostEnvironment));
        host.logging().applyLevels(feature.name(), environment);
    }

    void beforeRefresh(ConfigurableApplicationContext own) {
        requireCurrent();
        properties.force(own.getEnvironment(), web.address().serverProperties(hostEnvironment));
        own.addBeanFactoryPostProcessor(beans -> properties.requireResolved(own.getEnvironment()));
        host.checks().atStart(feature.with(own.getEnvironment()), own);
        web.prepare(own, this::requireCurrent);
        FeatureLogging.shareLoggingSystem(host.context(), own);
        own.addApplicationListener(event -> {
            if (event instanceof ApplicationFailedEvent failure && own.equals(failure.getApplicationContext())) {
                failing = own; // Boot closes the context next.
            } else if (event instanceof ContextClosedEvent closed
                    && own.equals(closed.getApplicationContext())
                    && !own.equals(failing)) {
                host.newThread("stop-" + feature.name()).execute(() -> {
                    settled.join();
                    if (own.equals(context)) {
                        feature.endIfCurrent(this, STOPPED_BY_ITSELF, null);
                    }
                });
            }
        });
    }

    /** The failure is that of its start, which a main method may have caught. */
    void exitIsCalled(int status, @Nullable Throwable failure) {
        NotLoadedReason why = new NotLoadedReason(
                status == 0 ? FeatureStatus.STOPPED : FeatureStatus.FAILED,
                "it has called System.exit(" + status + ")",
                "Start it again.");
        if (failure != null) {
            fail(failure);
        } else if (status != 0 && context == null) {
            fail(new FeatureException("It has called System.exit(" + status + ").", "See its log for the cause."));
        } else if (feature.endIfCurrent(this, why, null)) {
            logger.warn("Feature '%s' stops: %s".formatted(feature.name(), why.reason()));
        }
        if (status != 0) { // SpringApplication.exit closes the context first.
            feature.correctReason(STOPPED_BY_ITSELF, why);
        }
    }

    /** For an application that the feature runs inside or after its own. */
    void beforeRefreshOfFurther(ConfigurableApplicationContext further) {
        if (WebLayer.isWeb(further)) {
            properties.force(further.getEnvironment(), Map.of());
            web.management().keepOffPublicPort(further); // Its other port is the one that it has alone.
        }
    }
}
