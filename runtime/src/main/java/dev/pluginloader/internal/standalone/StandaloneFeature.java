package dev.pluginloader.internal.standalone;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.plan.NotLoadedReason;
import dev.pluginloader.internal.plan.Plan;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.shared.errors.RefusalException;
import dev.pluginloader.internal.standalone.checks.CheckedFeature;
import dev.pluginloader.internal.standalone.environment.PropertiesPreview;
import dev.pluginloader.internal.standalone.environment.StandaloneProperties;
import dev.pluginloader.internal.standalone.loader.FeatureClassPath;
import dev.pluginloader.internal.standalone.web.ServedApplication;
import dev.pluginloader.internal.standalone.web.WebLayer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionEvaluationReport;
import org.springframework.boot.context.config.ConfigDataException;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;

/**
 * One standalone feature and what has become of it. Each start and each stop runs on a thread of its own, and this
 * object's monitor is never held while the feature's code runs, so a feature that hangs blocks nobody.
 */
final class StandaloneFeature extends ServedApplication {

    private static final Log logger = LogFactory.getLog(FeatureManager.class);
    private static final CompletableFuture<Boolean> DONE = CompletableFuture.completedFuture(true);
    private static final NotLoadedReason STOPPED_BY_OPERATOR = stopped("it was stopped");
    private static final NotLoadedReason STOPPED_WITH_HOST = stopped("the host has stopped");

    /** The time to destroy the beans, after the graceful shutdown has used up its own. */
    private static final Duration TIME_TO_DESTROY = Duration.ofSeconds(5);

    private final HostServices host;
    private final FeatureClassPath classPath;
    private final StandaloneProperties properties;
    private final PropertiesPreview preview;
    private final WebLayer web;
    private final boolean switchedOff;
    private volatile @Nullable FeatureRun run;
    private volatile @Nullable String delay;
    private volatile CompletableFuture<Boolean> lastStop = DONE;

    StandaloneFeature(
            PlannedFeature plan, @Nullable NotLoadedReason why, FeatureClassPath classPath, HostServices host) {
        super(plan, why);
        this.switchedOff = why != null;
        this.classPath = classPath;
        this.host = host;
        this.properties = new StandaloneProperties(plan, host.context());
        this.preview = new PropertiesPreview(this::readProperties, host.newThread("read-" + name()));
        this.web = new WebLayer(this, preview, host.context());
        if (!switchedOff) {
            preview.begin();
        }
    }

    /** A lazy feature is extracted for this only if its files import from a place that a library of its own knows. */
    private ConfigurableEnvironment readProperties() {
        try {
            if (web.lazy()) {
                return properties.preview(classPath.configurationView());
            }
        } catch (IllegalStateException | ConfigDataException ex) {
            logger.debug("Reading the files of " + this + " again, with its libraries", ex);
        }
        return properties.preview(classPath.newClassLoader());
    }

    static NotLoadedReason stopped(String reason) {
        return new NotLoadedReason(FeatureStatus.STOPPED, reason, "Start it again.");
    }

    @Override
    public FeatureClassPath classPath() {
        return classPath;
    }

    StandaloneProperties properties() {
        return properties;
    }

    WebLayer web() {
        return web;
    }

    /** Returns nothing if it is switched off, or if its properties cannot be read before it starts. */
    Optional<CheckedFeature> previewed() {
        return switchedOff ? Optional.empty() : preview.get().map(this::with);
    }

    CheckedFeature with(Environment environment) {
        return new CheckedFeature(this, environment, web.address());
    }

    /** Fails a feature that has not begun to start. */
    void refuse(List<Refusal> refusals) {
        RefusalException refused = new RefusalException(refusals);
        markNotLoaded(new NotLoadedReason(FeatureStatus.FAILED, refused.description(), refused.action()), refused);
        logger.warn("Feature '%s' is not started:%n%s".formatted(name(), refused.description()));
    }

    @Override
    public Optional<ConfigurableApplicationContext> context() {
        return Optional.ofNullable(run).flatMap(FeatureRun::context);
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
    synchronized Optional<FeatureRun> begin(boolean byOperator) {
        if (isLoaded() && run == null) {
            FeatureRun next = new FeatureRun(this, host, byOperator);
            CompletableFuture<?> previousStop = lastStop;
            run = next;
            host.newThread("start-" + name()).execute(() -> next.supervise(previousStop));
        }
        return Optional.ofNullable(run);
    }

    /** Starts the feature for an operator, and waits for the outcome until the start-up timeout. */
    void start() {
        requireSwitchedOn();
        if (!isLoaded() && !plan().exports().isEmpty()) {
            throw new IllegalStateException(
                    "Feature '" + name() + "' has exports, and the host has started without them. Restart the host.");
        }
        host.order().unmetDependencyOf(this).ifPresent(unmet -> {
            throw new IllegalStateException("Feature '" + name() + "' " + unmet.reason() + ". Start that first.");
        });
        Optional<FeatureRun> begun;
        synchronized (this) {
            markLoaded();
            begun = begin(true);
        }
        begun.ifPresent(current -> current.settledInTime.join());
    }

    /** Stops the feature for an operator, also in the middle of its start. */
    void stop() {
        requireSwitchedOn();
        if (!plan().exports().isEmpty()) {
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
        FeatureRun current = run;
        if (current != null && current.context().isEmpty()) {
            long seconds = Plan.startTimeout(host.context().getEnvironment()).toSeconds();
            host.order().unmetDependencyOf(this).ifPresent(unmet -> endIfCurrent(current, unmet, null));
            current.fail(new FeatureException(
                    "It has not started within " + seconds + " s, and the host needs it first.",
                    "Find what it waits for, or raise " + Plan.START_TIMEOUT + "."));
        }
    }

    boolean isCurrent(FeatureRun asking) {
        return asking.equals(run);
    }

    /** Ends a run for a reason of its own, and returns false if it has ended before. */
    synchronized boolean endIfCurrent(FeatureRun asking, NotLoadedReason why, @Nullable Throwable cause) {
        boolean current = isCurrent(asking);
        if (current) {
            lastStop = end(why, cause);
        }
        return current;
    }

    synchronized void correctReason(NotLoadedReason assumed, NotLoadedReason actual) {
        if (whyNotLoaded().equals(Optional.of(assumed))) {
            markNotLoaded(actual, null);
        }
    }

    /** Tells of a delay, until the feature runs. */
    void warnOfDelay(String warning) {
        delay = warning;
        logger.warn(warning);
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(
                        super.warnings().stream(), Stream.ofNullable(context().isEmpty() ? delay : null))
                .toList();
    }

    /** Returns the time that requests in flight get at a stop. */
    Duration gracePeriod() {
        return Binder.get(context().orElse(host.context()).getEnvironment())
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
        FeatureRun ending = run;
        run = null;
        delay = null;
        markNotLoaded(why, cause);
        web.refuseRequests();
        CompletableFuture<Boolean> closed = ending == null
                ? DONE.copy()
                : CompletableFuture.runAsync(ending::close, host.newThread("stop-" + name()))
                        .handle(this::closed);
        lastStop = closed.completeOnTimeout(false, limit.toMillis(), TimeUnit.MILLISECONDS)
                .thenCombine(lastStop, (inTime, earlier) -> inTime)
                .thenApplyAsync(inTime -> afterStop(why, ending, inTime, limit), host.newThread("stop-" + name()));
        return lastStop;
    }

    private boolean closed(@Nullable Void nothing, @Nullable Throwable failure) {
        Optional.ofNullable(failure)
                .ifPresent(ex -> logger.warn("Feature '" + name() + "' has not closed cleanly", ex));
        return true;
    }

    private boolean afterStop(NotLoadedReason why, @Nullable FeatureRun ended, boolean inTime, Duration limit) {
        try {
            if (!inTime) {
                warnOfDelay("Feature '%s' has not closed within %d s. The host goes on without it."
                        .formatted(name(), limit.toSeconds()));
            } else if (why.equals(STOPPED_BY_OPERATOR)) {
                logger.info("Stopped " + this);
            }
            if (why.status() == FeatureStatus.STOPPED && host.lifecycle().isRunning()) {
                web.holdPort();
            } else {
                web.releasePort();
            }
        } catch (FeatureException portTaken) {
            warnOfDelay(String.valueOf(portTaken.getMessage()));
        } finally {
            if (ended != null) {
                ended.settled.complete(true);
            }
        }
        return inTime;
    }

    @Override
    public List<Bean> beans() {
        return Optional.ofNullable(run)
                .flatMap(current -> current.context()
                        .map(running ->
                                StandaloneBean.allOf(name(), running.getBeanFactory(), classPath, current.exports())))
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
