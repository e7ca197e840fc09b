package dev.pluginloader.internal.standalone;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.internal.plan.NotLoadedReason;
import dev.pluginloader.internal.plan.Plan;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.errors.FailureText;
import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.shared.errors.Secrets;
import dev.pluginloader.internal.shared.status.FeatureState;
import dev.pluginloader.internal.standalone.environment.PropertiesPreview;
import dev.pluginloader.internal.standalone.environment.StandaloneProperties;
import dev.pluginloader.internal.standalone.loader.FeatureClassPath;
import dev.pluginloader.internal.standalone.logging.FeatureLogging;
import dev.pluginloader.internal.standalone.web.ServedApplication;
import dev.pluginloader.internal.standalone.web.WebLayer;
import java.time.Duration;
import java.util.ArrayList;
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
import org.springframework.boot.autoconfigure.condition.ConditionEvaluationReport;
import org.springframework.boot.context.event.ApplicationFailedEvent;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;
import org.springframework.core.metrics.StartupStep;

/**
 * One standalone feature and what has become of it. Each start and each stop runs on a thread of its own, and this
 * object's monitor is never held while the feature's code runs, so a feature that hangs blocks nobody.
 */
final class StandaloneFeature extends FeatureState implements ServedApplication {

    private static final Log logger = LogFactory.getLog(FeatureManager.class);
    private static final CompletableFuture<Boolean> DONE = CompletableFuture.completedFuture(true);
    private static final NotLoadedReason STOPPED_BY_OPERATOR = stopped("it was stopped");
    private static final NotLoadedReason STOPPED_BY_ITSELF = stopped("it has closed its own context");
    private static final NotLoadedReason STOPPED_WITH_HOST = stopped("the host has stopped");

    /** The time to destroy the beans, after the graceful shutdown has used up its own. */
    private static final Duration TIME_TO_DESTROY = Duration.ofSeconds(5);

    /** The time for a request to reach its servlet, from where Boot's graceful shutdown waits for it. */
    private static final Duration TIME_TO_REACH_SERVLET = Duration.ofSeconds(1);

    /** The time for an interrupted start to fail. */
    private static final Duration TIME_TO_ABORT = Duration.ofSeconds(2);

    private final PlannedFeature plan;
    private final Standalones all;
    private final FeatureClassPath classPath;
    private final StandaloneProperties properties;
    private final WebLayer web;
    private final boolean switchedOff;
    private volatile @Nullable Run run;
    private volatile CompletableFuture<Boolean> lastStop = DONE;
    private volatile List<Bean> exports = List.of();

    StandaloneFeature(PlannedFeature plan, @Nullable NotLoadedReason why, FeatureClassPath classPath, Standalones all) {
        super(plan, why);
        this.plan = plan;
        this.switchedOff = why != null;
        this.classPath = classPath;
        this.all = all;
        this.properties = new StandaloneProperties(plan, all.host());
        PropertiesPreview preview = new PropertiesPreview(
                () -> properties.preview(classLoader()), work -> all.onNewThread("read-" + name(), work));
        this.web = new WebLayer(this, plan, classPath.jars(), preview, all.host());
    }

    private static NotLoadedReason stopped(String reason) {
        return new NotLoadedReason(FeatureStatus.STOPPED, reason, "Start it again.");
    }

    WebLayer web() {
        return web;
    }

    @Override
    public ClassLoader classLoader() {
        return classPath.newClassLoader();
    }

    @Override
    public Optional<ConfigurableApplicationContext> context() {
        return Optional.ofNullable(run).map(current -> current.context);
    }

    @Override
    public CompletableFuture<Boolean> startIfDue() {
        return begin(false).map(current -> current.settledInTime).orElse(DONE);
    }

    /** Like {@link #startIfDue}, without the timeout. */
    CompletableFuture<Boolean> startHoweverLong() {
        return begin(false).map(current -> current.settled).orElse(DONE);
    }

    /** Begins a run if the feature is loaded and has none, and returns the current run. */
    synchronized Optional<Run> begin(boolean byOperator) {
        if (isLoaded() && run == null) {
            Run next = new Run(byOperator, lastStop);
            run = next;
            all.onNewThread("start-" + name(), next::supervise);
        }
        return Optional.ofNullable(run);
    }

    /** Starts the feature for an operator, and waits for the outcome until the start-up timeout. */
    void start() {
        requireSwitchedOn();
        if (!isLoaded() && !plan.exports().isEmpty()) {
            throw new IllegalStateException(
                    "Feature '" + name() + "' has exports, and the host has started without them. Restart the host.");
        }
        all.unmetDependencyOf(this).ifPresent(unmet -> {
            throw new IllegalStateException("Feature '" + name() + "' " + unmet.reason() + ". Start that first.");
        });
        Optional<Run> begun;
        synchronized (this) {
            markLoaded();
            begun = begin(true);
        }
        begun.ifPresent(current -> current.settledInTime.join());
    }

    /** Stops the feature for an operator, also in the middle of its start. */
    void stop() {
        requireSwitchedOn();
        if (!plan.exports().isEmpty()) {
            throw new IllegalStateException(
                    "Feature '" + name()
                            + "' cannot be stopped: the host holds the beans that it exports. Remove its exports, or restart the host.");
        }
        end(STOPPED_BY_OPERATOR, null).join();
    }

    /** Stops the feature with its host. The result completes when it has closed, or has run out of time. */
    CompletableFuture<?> stopWithHost() {
        return end(STOPPED_WITH_HOST, null).thenRun(web::releasePort);
    }

    /** Undoes {@link #stopWithHost}, for a host that is started again. */
    synchronized void resumeWithHost() {
        if (whyNotLoaded().equals(Optional.of(STOPPED_WITH_HOST))) {
            markLoaded();
        }
    }

    /** Ends a start that the host cannot wait for any longer, and cannot leave undecided. */
    synchronized void giveUpStart() {
        Run current = run;
        if (current != null && current.context == null) {
            all.unmetDependencyOf(this)
                    .ifPresentOrElse(
                            unmet -> current.endIfCurrent(unmet, null),
                            () -> current.fail(new FeatureException(
                                    "It has not started within "
                                            + all.startTimeout().toSeconds() + " s, and the host needs it first.",
                                    "Find what it waits for, or raise " + Plan.START_TIMEOUT + ".")));
        }
    }

    /** Returns the time that requests in flight get at a stop. */
    Duration gracePeriod() {
        return Binder.get(context().orElse(all.host()).getEnvironment())
                .bind(StandaloneProperties.GRACE_PERIOD, Duration.class)
                .orElseGet(() -> Duration.ofSeconds(30));
    }

    private void requireSwitchedOn() {
        if (switchedOff) {
            throw new IllegalStateException("Feature '" + name() + "' is " + status() + ": " + reason().orElse("")
                    + ". That takes a restart of the host to change.");
        }
    }

    private synchronized CompletableFuture<Boolean> end(NotLoadedReason why, @Nullable Throwable cause) {
        if (!isLoaded()) {
            return lastStop;
        }
        Duration limit = gracePeriod().plus(TIME_TO_DESTROY);
        Run ending = run;
        run = null;
        exports = List.of();
        markNotLoaded(why, cause);
        web.refuseRequests();
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        all.onNewThread("stop-" + name(), () -> {
            try {
                if (ending != null) {
                    ending.close();
                }
            } finally {
                closed.complete(true);
            }
        });
        lastStop = closed.completeOnTimeout(false, limit.toMillis(), TimeUnit.MILLISECONDS)
                .thenCombine(lastStop, (inTime, earlier) -> inTime)
                .thenApplyAsync(
                        inTime -> afterStop(why, ending, inTime, limit),
                        work -> all.onNewThread("stop-" + name(), work));
        return lastStop;
    }

    private boolean afterStop(NotLoadedReason why, @Nullable Run ended, boolean inTime, Duration limit) {
        try {
            if (!inTime) {
                warn("Feature '%s' has not closed within %d s. The host goes on without it."
                        .formatted(name(), limit.toSeconds()));
            } else if (why.equals(STOPPED_BY_OPERATOR)) {
                logger.info("Stopped " + plan);
            }
            if (why.status() == FeatureStatus.STOPPED && all.isRunning()) {
                web.holdPort();
            } else {
                web.releasePort();
            }
        } catch (FeatureException portTaken) {
            warn(String.valueOf(portTaken.getMessage()));
        } finally {
            if (ended != null) {
                ended.settled.complete(true);
            }
        }
        return inTime;
    }

    /** One life of the application. Once it is no longer the current one, it changes nothing of the feature. */
    final class Run implements MainMethodRunner.Stages {

        private final boolean byOperator;
        private final CompletableFuture<Boolean> previousStop;

        /** Completes when the application runs, or has ended. */
        private final CompletableFuture<Boolean> settled = new CompletableFuture<>();

        private final CompletableFuture<Boolean> settledInTime =
                settled.copy().completeOnTimeout(false, all.startTimeout().toMillis(), TimeUnit.MILLISECONDS);
        private volatile @Nullable MainMethodRunner main;
        private volatile @Nullable ConfigurableApplicationContext context;
        private volatile @Nullable ConfigurableApplicationContext failing;

        Run(boolean byOperator, CompletableFuture<Boolean> previousStop) {
            this.byOperator = byOperator;
            this.previousStop = previousStop;
        }

        void supervise() {
            try {
                previousStop.join();
                all.startDependenciesOf(StandaloneFeature.this);
                all.unmetDependencyOf(StandaloneFeature.this).ifPresent(unmet -> endIfCurrent(unmet, null));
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
            Duration offset = all.sinceFirstStart();
            StartupStep step = all.host()
                    .getApplicationStartup()
                    .start("pluginloader.feature.start")
                    .tag("feature", name());
            MainMethodRunner launched =
                    new MainMethodRunner(plan.descriptor().orElseThrow(), classPath, all.adapters(), properties, this);
            main = launched;
            if (!isCurrent()) { // The stop came too early to find it.
                close();
            }
            try {
                Duration threshold = all.slowStartThreshold();
                for (Duration wait = threshold;
                        !completes(launched.started(), wait) && isCurrent();
                        wait = wait.multipliedBy(2).plusSeconds(1)) {
                    logger.warn("Start-up has waited %d s for %s"
                            .formatted(
                                    Duration.ofNanos(System.nanoTime() - begin).toSeconds(), plan));
                }
                if (isCurrent() && !completes(launched.ready(), threshold)) {
                    logger.info("A runner of " + plan + " is still at work. The host goes on.");
                }
            } finally {
                step.end();
                if (isCurrent()) {
                    started(offset, Duration.ofNanos(System.nanoTime() - begin));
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
                endIfCurrent(STOPPED_BY_ITSELF, null);
            } else if (isCurrent()) {
                exports = all.export(plan, started);
                web.applicationHasStarted(started);
                context = started;
                logger.info("Feature '%s' is running%s"
                        .formatted(
                                name(),
                                web.address().map(address -> " " + address).orElse("")));
                settled.complete(true);
            }
        }

        private boolean completes(CompletableFuture<?> stage, Duration wait) {
            return stage.thenApply(done -> true)
                    .completeOnTimeout(false, wait.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        }

        private void fail(Throwable cause) {
            String reason = Secrets.of(StandaloneFeature.this, all.host().getEnvironment())
                    .mask(FailureText.summary(cause));
            String remedy = FailureText.remedy(cause);
            boolean operatorIsTold = byOperator && !settledInTime.isDone();
            if (endIfCurrent(new NotLoadedReason(FeatureStatus.FAILED, reason, remedy), cause)) {
                logger.warn("Feature '%s' failed to start: %s".formatted(name(), reason));
                if (!operatorIsTold) {
                    all.failed(StandaloneFeature.this);
                }
            }
        }

        private boolean endIfCurrent(NotLoadedReason why, @Nullable Throwable cause) {
            synchronized (StandaloneFeature.this) {
                boolean current = isCurrent();
                if (current) {
                    lastStop = end(why, cause);
                }
                return current;
            }
        }

        /** A start that ignores the interrupt is left behind. Its context is closed if it ever comes about. */
        void close() {
            MainMethodRunner launched = main;
            if (launched == null) {
                return;
            }
            web.awaitRequests(TIME_TO_REACH_SERVLET);
            boolean starting = !launched.started().isDone();
            if (starting) {
                launched.interrupt();
            }
            launched.close()
                    .thenApply(closed -> true)
                    .completeOnTimeout(false, TIME_TO_ABORT.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        }

        private boolean isCurrent() {
            return equals(run);
        }

        private void requireCurrent() {
            if (!isCurrent()) {
                throw new IllegalStateException("Feature '" + name() + "' was stopped while it started");
            }
        }

        @Override
        public void beforeFiles(ConfigurableEnvironment environment) {
            properties.beforeFiles(environment);
        }

        @Override
        public void afterFiles(ConfigurableEnvironment environment) {
            requireCurrent();
            web.compareContextPath(environment);
            properties.afterFiles(environment, web.serverProperties());
            all.logging().applyLevels(name(), environment, properties.keys());
        }

        @Override
        public void beforeRefresh(ConfigurableApplicationContext own) {
            requireCurrent();
            properties.force(own.getEnvironment(), web.serverProperties());
            own.addBeanFactoryPostProcessor(beans -> properties.requireResolved(own.getEnvironment()));
            web.prepare(own, this::requireCurrent);
            FeatureLogging.shareLoggingSystem(all.host(), own);
            own.addApplicationListener(event -> {
                if (event instanceof ApplicationFailedEvent failure && own.equals(failure.getApplicationContext())) {
                    failing = own; // Boot closes the context next.
                } else if (event instanceof ContextClosedEvent closed
                        && own.equals(closed.getApplicationContext())
                        && !own.equals(failing)) {
                    all.onNewThread("stop-" + name(), () -> {
                        settled.join();
                        if (own.equals(context)) {
                            endIfCurrent(STOPPED_BY_ITSELF, null);
                        }
                    });
                }
            });
        }

        @Override
        public void beforeRefreshOfFurther(ConfigurableApplicationContext further) {
            if (WebLayer.isWeb(further)) {
                properties.force(further.getEnvironment(), Map.of());
                web.prepareFurther(further);
            }
        }
    }

    @Override
    public List<Bean> beans() {
        return context()
                .map(running -> StandaloneBean.allOf(name(), running.getBeanFactory(), classPath, exports))
                .orElse(List.of());
    }

    @Override
    public List<PropertySource<?>> propertySources() {
        return properties.sources();
    }

    @Override
    public List<UnmatchedCondition> unmatchedConditions() {
        List<UnmatchedCondition> unmatched = new ArrayList<>();
        context()
                .ifPresent(running -> ConditionEvaluationReport.get(running.getBeanFactory())
                        .getConditionAndOutcomesBySource()
                        .forEach((source, outcomes) -> outcomes.stream()
                                .filter(each -> !each.getOutcome().isMatch()
                                        && packages().stream().anyMatch(own -> source.startsWith(own + ".")))
                                .forEach(each -> unmatched.add(new Unmatched(
                                        source, String.valueOf(each.getOutcome().getMessage()))))));
        return unmatched;
    }

    @Override
    public Optional<Standalone> standalone() {
        return Optional.of(web);
    }
}
