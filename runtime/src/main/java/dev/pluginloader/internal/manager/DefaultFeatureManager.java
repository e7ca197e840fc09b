package dev.pluginloader.internal.manager;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.merged.MergedFeature;
import dev.pluginloader.internal.merged.MergedFeatures;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.checks.NameReferences;
import dev.pluginloader.internal.merged.checks.WellKnownNames;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.merged.database.Entities;
import dev.pluginloader.internal.merged.database.JpaRepositories;
import dev.pluginloader.internal.merged.definitions.AutoConfigurationSlots;
import dev.pluginloader.internal.merged.definitions.FactoryPostProcessors;
import dev.pluginloader.internal.merged.export.Exports;
import dev.pluginloader.internal.merged.export.HideCheck;
import dev.pluginloader.internal.merged.export.HostScanResults;
import dev.pluginloader.internal.merged.export.Infrastructure;
import dev.pluginloader.internal.merged.failure.Failures;
import dev.pluginloader.internal.merged.messages.MessageBundles;
import dev.pluginloader.internal.merged.properties.FeatureEnvironment;
import dev.pluginloader.internal.merged.properties.SharedProperties;
import dev.pluginloader.internal.merged.startup.StartupSteps;
import dev.pluginloader.internal.plan.NotLoadedReason;
import dev.pluginloader.internal.plan.Plan;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.classpath.HostView;
import dev.pluginloader.internal.shared.status.FeatureState;
import dev.pluginloader.internal.standalone.Standalones;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/**
 * Builds a child context for each merged feature, applies its properties and conditions, and exports its beans. {@link
 * FeatureLoader} calls the steps at the right moments of the host's refresh, in the order in which they stand here.
 */
public final class DefaultFeatureManager implements FeatureManager {

    private final MergedHost host;
    private final Plan plan;
    private final Exports exports;
    private final Infrastructure infrastructure;
    private final MergedFeatures merged;
    private final @Nullable Standalones standalones;
    private final Failures failures;
    private final StartupSteps startup;
    private final Map<String, FeatureState> all = new LinkedHashMap<>();
    private final Supplier<Long> origin = SingletonSupplier.of(System::nanoTime);

    DefaultFeatureManager(MergedHost host, Plan plan) {
        this.host = host;
        this.plan = plan;
        shareProperties();
        exports = new Exports(host);
        infrastructure = new Infrastructure(host);
        merged = new MergedFeatures(host, plan, exports);
        standalones = plan.features().stream().anyMatch(PlannedFeature::isStandalone)
                ? new Standalones(host.context(), host.catalog(), plan, this::whyNotLoaded, this::sinceFirstStart)
                : null;
        failures = new Failures(host, merged, exports);
        startup = new StartupSteps(host, merged, exports, failures, this::sinceFirstStart);
        for (PlannedFeature planned : plan.features()) {
            all.put(
                    planned.name(),
                    standalones != null && planned.isStandalone()
                            ? standalones.feature(planned.name())
                            : merged.named(planned.name()).orElseThrow());
        }
    }

    /** Runs after the host's own configuration and before Boot's, whose defaults then back off for the features' beans. */
    void load() {
        standalones().ifPresent(this::startEarly);
        Entities entities = new Entities(host);
        Set<MergedFeature> withdrawable = merged.withDependants(feature -> !feature.required());
        for (MergedFeature feature : merged.loaded()) {
            feature.requireClasses();
            failures.attempt(feature, () -> {
                FeatureEnvironment properties = applyProperties(feature);
                FeatureContext context = buildChildContext(feature, properties, withdrawable.contains(feature));
                context.applyConditions();
                exportBeans(context);
            });
        }
        entities.include(merged.contexts());
        AutoConfigurationSlots.of(host.beans()).ifPresent(slots -> slots.onTurn(this::applyAutoConfiguration));
    }

    private FeatureEnvironment applyProperties(MergedFeature feature) {
        return new FeatureEnvironment(feature.plan(), host.environment(), host.classLoader());
    }

    private FeatureContext buildChildContext(
            MergedFeature feature, FeatureEnvironment properties, boolean withdrawable) {
        FeatureContext context = FeatureContext.of(feature.plan(), properties, host, withdrawable);
        feature.define(context);
        // Registered before the feature's beans, and so closed after them.
        host.beans().registerDisposableBean(FeatureContext.class.getName() + "#" + feature.name(), context::dispose);
        return context;
    }

    private void exportBeans(FeatureContext context) {
        infrastructure.moveFrom(context);
        exports.publishEarly(context);
    }

    /** Runs when Boot, going through its auto-configurations, has come to one of a feature. */
    private void applyAutoConfiguration(String className) {
        forEachLoaded(context -> {
            if (context.contents().autoConfigurations().contains(className)) {
                context.applyAutoConfiguration(className);
                exportBeans(context);
            }
        });
    }

    /** Runs after all auto-configurations. */
    void defineRemainingBeans() {
        forEachLoaded(context -> {
            context.defineRemainingBeans();
            JpaRepositories.defineIfBootDidNot(context, host);
            exportBeans(context);
        });
        infrastructure.unmask();
        merged.contexts().forEach(context -> context.properties().exposeToDecorators());
    }

    /** Runs when no more definitions are to come, and before the host's factory post-processors look at them. */
    void finishDefinitions() {
        HostScanResults.returnTo(merged::contextOf, host.beans(), host.catalog());
        forEachLoaded(exports::publishRest);
        forEachLoaded(context -> {
            if (FactoryPostProcessors.existIn(context.beans())) {
                exports.takeEdits(context);
                FactoryPostProcessors.postProcessFactory(context.beans());
                exports.withdraw(context);
                exports.publishRest(context);
            }
            context.finishDefinitions();
        });
        merged.contexts().forEach(context -> HideCheck.verify(context, host));
        MessageBundles.install(host, merged::contexts);
        WellKnownNames.verify(host, merged.contexts().stream().flatMap(context -> exports.of(context).stream()));
        forEachLoaded(context -> NameReferences.verify(context, exports.of(context)));
        Entities.exclude(host.beans(), className -> {
            String owner = host.catalog().ownerOf(className);
            return owner != null && merged.contextOf(owner).isEmpty();
        });
    }

    /** Returns the refusals of the features that have no child context. */
    List<Refusal> refusals() {
        List<Refusal> refusals = new ArrayList<>();
        HostView.of(host.beans()).ifPresent(view -> refusals.addAll(plan.unaccepted(view.refusals(host.context()))));
        standalones().ifPresent(all -> refusals.addAll(all.refusals()));
        return refusals;
    }

    /** Returns the steps from here on, which create and start the beans. */
    StartupSteps startup() {
        return startup;
    }

    /** The host shares these before it starts logging. This puts them behind its {@code @PropertySource} files. */
    private void shareProperties() {
        SharedProperties.share(plan.loaded(), host.environment(), host.classLoader());
        SharedProperties.verify(plan.loaded(), host.environment());
    }

    private void forEachLoaded(Consumer<FeatureContext> step) {
        merged.loaded()
                .forEach(feature -> failures.attempt(
                        feature, () -> step.accept(feature.context().orElseThrow())));
    }

    @Override
    public List<Feature> features() {
        return List.copyOf(all.values());
    }

    @Override
    public Optional<Feature> feature(String name) {
        return Optional.ofNullable(all.get(name));
    }

    @Override
    public Optional<Feature> featureOf(Class<?> type) {
        return Optional.ofNullable(host.catalog().ownerOf(type.getName())).map(all::get);
    }

    @Override
    public Feature start(String name) {
        return control(name, Standalones::start);
    }

    @Override
    public Feature stop(String name) {
        return control(name, Standalones::stop);
    }

    private Feature control(String name, BiConsumer<Standalones, String> action) {
        Feature feature = feature(name)
                .orElseThrow(() ->
                        new IllegalArgumentException("No feature is named '" + name + "'. Features: " + all.keySet()));
        if (standalones == null || feature.standalone().isEmpty()) {
            throw new IllegalStateException(
                    "Feature '" + name
                            + "' is merged, so it starts and stops with the host. Only a standalone feature does so by itself.");
        }
        action.accept(standalones, name);
        return feature;
    }

    public MergedFeatures merged() {
        return merged;
    }

    Optional<Standalones> standalones() {
        return Optional.ofNullable(standalones);
    }

    /** Starts the standalone features that others need, and skips the merged ones that need one which has failed. */
    private void startEarly(Standalones early) {
        early.startEarly();
        Map<String, NotLoadedReason> out = new HashMap<>();
        all.forEach((name, feature) -> feature.whyNotLoaded().ifPresent(reason -> out.put(name, reason)));
        merged.dependantsOf(out).forEach((feature, reason) -> feature.markNotLoaded(reason, null));
    }

    private Duration sinceFirstStart() {
        long first = origin.get();
        return Duration.ofNanos(System.nanoTime() - first);
    }

    /** Returns why a listed or imported feature is not loaded, or nothing if it is. */
    public Optional<NotLoadedReason> whyNotLoaded(String name) {
        FeatureState listed = all.get(name);
        return listed != null ? listed.whyNotLoaded() : plan.whyNotLoaded(name);
    }
}
