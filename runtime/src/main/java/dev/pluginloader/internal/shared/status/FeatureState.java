package dev.pluginloader.internal.shared.status;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.RefusalKind;
import dev.pluginloader.internal.plan.NotLoadedReason;
import dev.pluginloader.internal.plan.PlannedFeature;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.function.SingletonSupplier;

/** What every kind of feature tells through the public API: its plan, and what has become of it so far. */
public abstract class FeatureState implements Feature {

    private final PlannedFeature plan;
    private final CopyOnWriteArrayList<String> warnings = new CopyOnWriteArrayList<>();
    private final Supplier<Set<String>> files;
    private volatile @Nullable NotLoadedReason notLoadedReason;
    private volatile @Nullable Throwable failure;
    private volatile @Nullable Startup startup;

    /** A condition that did not match. */
    public record Unmatched(String source, String message) implements UnmatchedCondition {}

    private record Timing(Duration offset, Duration duration) implements Startup {}

    protected FeatureState(PlannedFeature plan, @Nullable NotLoadedReason notLoadedReason) {
        this.plan = plan;
        this.files = SingletonSupplier.of(() -> Set.copyOf(plan.described(DescriptorList.SHARED_RESOURCES)));
        this.notLoadedReason = notLoadedReason;
    }

    public PlannedFeature plan() {
        return plan;
    }

    public boolean isLoaded() {
        return notLoadedReason == null;
    }

    public Optional<NotLoadedReason> whyNotLoaded() {
        return Optional.ofNullable(notLoadedReason);
    }

    public void started(Duration offset, Duration duration) {
        startup = new Timing(offset, duration);
    }

    public void markLoaded() {
        failure = null;
        notLoadedReason = null;
    }

    public void markNotLoaded(NotLoadedReason why, @Nullable Throwable cause) {
        failure = cause;
        notLoadedReason = why;
    }

    /** Logs a warning, unless it has been given before. */
    public void warn(String warning) {
        if (warnings.addIfAbsent(warning)) {
            LogFactory.getLog(FeatureManager.class).warn(warning);
        }
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public List<String> accepted() {
        return plan.accepted().stream().map(RefusalKind::key).toList();
    }

    @Override
    public String name() {
        return plan.name();
    }

    @Override
    public FeatureStatus status() {
        return whyNotLoaded().map(NotLoadedReason::status).orElse(FeatureStatus.LOADED);
    }

    @Override
    public Optional<String> reason() {
        return whyNotLoaded().map(NotLoadedReason::reason);
    }

    @Override
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public boolean required() {
        return plan.required();
    }

    @Override
    public Optional<Source> source() {
        return plan.descriptor().map(Source.class::cast);
    }

    @Override
    public List<String> packages() {
        return plan.packages();
    }

    @Override
    public List<String> dependsOn() {
        return plan.dependsOn();
    }

    @Override
    public boolean supplies(String path) {
        return files.get().contains(path);
    }

    @Override
    public Optional<ConfigurableEnvironment> environment() {
        return standalone().flatMap(Standalone::context).map(ConfigurableApplicationContext::getEnvironment);
    }

    @Override
    public List<String> dependencies() {
        return plan.described(DescriptorList.DEPENDENCIES);
    }

    @Override
    public Optional<Startup> startup() {
        return Optional.ofNullable(startup);
    }

    @Override
    public String toString() {
        return plan.toString();
    }
}
