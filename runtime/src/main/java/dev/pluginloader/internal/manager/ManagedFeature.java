package dev.pluginloader.internal.manager;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.internal.context.FeatureContext;
import dev.pluginloader.internal.context.Host;
import dev.pluginloader.internal.export.Export;
import dev.pluginloader.internal.export.Exports;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.plan.Verdict;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.PropertySource;

/** One listed feature and what has become of it so far. */
final class ManagedFeature implements Feature {

    private final PlannedFeature plan;
    private final Host host;
    private final Exports exports;
    private volatile @Nullable Verdict verdict;
    private volatile @Nullable Throwable failure;
    private volatile @Nullable FeatureContext context;
    private volatile @Nullable Startup startup;

    ManagedFeature(PlannedFeature plan, @Nullable Verdict verdict, Host host, Exports exports) {
        this.plan = plan;
        this.verdict = verdict;
        this.host = host;
        this.exports = exports;
    }

    PlannedFeature plan() {
        return plan;
    }

    boolean isLoaded() {
        return verdict == null;
    }

    Optional<Verdict> verdict() {
        return Optional.ofNullable(verdict);
    }

    /** Returns the context, also after a failure has closed it. */
    Optional<FeatureContext> context() {
        return Optional.ofNullable(context);
    }

    Collection<Export> allBeans() {
        return context().map(exports::of).orElse(List.of());
    }

    void define(FeatureContext defined) {
        context = defined;
    }

    void started(Duration offset, Duration duration) {
        startup = new Timing(offset, duration);
    }

    void drop(Verdict why, @Nullable Throwable cause) {
        failure = cause;
        verdict = why;
    }

    @Override
    public String name() {
        return plan.name();
    }

    @Override
    public FeatureStatus status() {
        return verdict().map(Verdict::status).orElse(FeatureStatus.LOADED);
    }

    @Override
    public Optional<String> reason() {
        return verdict().map(Verdict::reason);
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
    public List<Bean> beans() {
        return allBeans().stream()
                .<Bean>map(export -> new BeanView(export, host))
                .toList();
    }

    @Override
    public Optional<Startup> startup() {
        return Optional.ofNullable(startup);
    }

    @Override
    public List<PropertySource<?>> propertySources() {
        return context().map(FeatureContext::ownPropertySources).orElse(plan.properties());
    }

    @Override
    public List<UnmatchedCondition> unmatchedConditions() {
        return context()
                .filter(FeatureContext::isActive)
                .map(UnmatchedConditions::of)
                .orElse(List.of());
    }

    @Override
    public String toString() {
        return plan.toString();
    }

    private record Timing(Duration offset, Duration duration) implements Startup {}
}
