package dev.pluginloader.internal.merged.startup;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.merged.MergedFeature;
import dev.pluginloader.internal.merged.MergedFeatures;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.merged.context.UnsharedSettings;
import dev.pluginloader.internal.merged.database.MigratingFeatures;
import dev.pluginloader.internal.merged.database.Migrations;
import dev.pluginloader.internal.merged.database.SqlScripts;
import dev.pluginloader.internal.merged.export.Export;
import dev.pluginloader.internal.merged.export.Exports;
import dev.pluginloader.internal.merged.export.StartedSingletons;
import dev.pluginloader.internal.merged.failure.Failures;
import dev.pluginloader.internal.merged.failure.LifecycleGuard;
import dev.pluginloader.internal.merged.failure.Stage;
import dev.pluginloader.internal.merged.postprocessors.FeatureAwarePostProcessor;
import dev.pluginloader.internal.merged.properties.AnnotationValues;
import dev.pluginloader.internal.merged.properties.FeaturePlaceholders;
import dev.pluginloader.internal.merged.properties.LogLevels;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.spring.FactoryInternals;
import dev.pluginloader.internal.shared.visibility.DiscoveredBeanTypes;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.ApplicationListener;
import org.springframework.context.Lifecycle;
import org.springframework.context.weaving.LoadTimeWeaverAware;
import org.springframework.core.env.PropertySource;

/** The steps that take the features from definitions to running beans. */
public final class StartupSteps {

    private static final String[] SERVLET_COMPONENTS = {
        "jakarta.servlet.Filter",
        "jakarta.servlet.Servlet",
        "java.util.EventListener",
        "org.springframework.boot.web.servlet.ServletContextInitializer"
    };

    private final MergedHost host;
    private final MergedFeatures features;
    private final Exports exports;
    private final Failures failures;
    private final FeatureStarter starter;
    private final Refusals refusals;
    private final Migrations migrations;
    private Set<MergedFeature> stillWithdrawable = Set.of();

    public StartupSteps(
            MergedHost host, MergedFeatures features, Exports exports, Failures failures, Supplier<Duration> clock) {
        this.host = host;
        this.features = features;
        this.exports = exports;
        this.failures = failures;
        starter = new FeatureStarter(host, failures, clock);
        refusals = new Refusals(host, features, failures);
        migrations = new Migrations(new MigratingFeatures(
                host, features::contexts, this::attempt, found -> refusals.refuse(found, List.of())));
    }

    private void attempt(FeatureContext context, Runnable work) {
        failures.attempt(features.named(context.name()).orElseThrow(), work);
    }

    /** The build has listed the placeholders in a feature's annotations. Without it, only those of its beans are known. */
    private Stream<AnnotationValues.Text> placeholdersOf(PlannedFeature feature) {
        return feature.descriptor().isPresent()
                ? feature.described(DescriptorList.PLACEHOLDERS).stream().map(AnnotationValues.Text::parse)
                : features.named(feature.name()).orElseThrow().allBeans().stream()
                        .flatMap(bean -> AnnotationValues.placeholdersOf(bean.type()));
    }

    /**
     * After the host's factory post-processors, and before it creates any other bean.
     *
     * @param ofStandalones the refusals of standalone features, which go into one report with those of merged ones
     */
    public void connect(List<Refusal> ofStandalones) {
        DefaultListableBeanFactory beans = host.beans();
        List<PropertySource<?>> ofConfigurer =
                features.loaded().isEmpty() ? List.of() : FeaturePlaceholders.sourcesOfConfigurer(beans);
        for (FeatureContext context : features.contexts()) {
            attempt(context, () -> {
                context.properties().takeDecorated();
                exports.takeEdits(context);
                context.connect(ofConfigurer);
                LogLevels.apply(context.feature(), context.properties(), host.context());
            });
        }
        refusals.beforeBeans(ofStandalones);
        exports.connect();
        if (features.contexts().stream().anyMatch(FeatureContext::hasOwnProperties)) {
            features.contexts()
                    .forEach(context -> host.placeholders()
                            .add(
                                    context.feature(),
                                    context.properties(),
                                    context.placeholders(),
                                    placeholdersOf(context.feature())));
            host.placeholders().activate();
        }
        migrations.install();
        beans.addBeanPostProcessor(new SqlScripts(host, features::contexts));
        FactoryInternals.beforeServletComponents(beans, this::startOptionalServletFeatures);
        failures.reach(Stage.CREATING);
    }

    /** The container never gives back a filter, so an optional feature that has one must prove itself first. */
    private void startOptionalServletFeatures() {
        Set<MergedFeature> withdrawable = features.withDependants(feature -> !feature.required());
        List<MergedFeature> early = features.withDependencies(feature -> withdrawable.contains(feature)
                && feature.allBeans().stream()
                        .anyMatch(bean -> DiscoveredBeanTypes.isA(bean.type(), SERVLET_COMPONENTS)
                                && !ApplicationListener.class.isAssignableFrom(bean.type())));
        if (!early.isEmpty()) {
            migrations.run();
            starter.startInOrder(early);
        }
    }

    /** Optional features go first, while nobody holds their beans. */
    public void start() {
        FeatureAwarePostProcessor.install(host.beans(), exports::processorsOf); // Boot's binder has been added since.
        host.beans().freezeConfiguration();
        features.contexts().forEach(FeatureContext::freeze);

        migrations.run();
        host.beans().getBeanNamesForType(StartupSteps.class); // Settles the types of factory beans on this thread.

        // Spring creates these before all other singletons, so JPA's tables are there for beans that do not use JPA.
        for (String name : host.beans().getBeanNamesForType(LoadTimeWeaverAware.class, false, false)) {
            host.beans().getBean(name);
        }
        starter.startAsConfigured(features.withDependencies(feature -> !feature.required()));
        starter.startAsConfigured(features.loaded());
        features.contexts().forEach(context -> attempt(context, () -> UnsharedSettings.verify(context)));

        stillWithdrawable = features.withDependants(feature ->
                !feature.required() && !singletons(feature, Lifecycle.class).isEmpty());
        for (MergedFeature feature : features.loaded()) {
            FeatureContext context = feature.context().orElseThrow();
            exports.revealDiscoveredBeans(context, !stillWithdrawable.contains(feature));
            if (stillWithdrawable.contains(feature)) {
                feature.allBeans().forEach(bean -> bean.setWithdrawable(true));
                guardLifecycles(feature);
            } else {
                StartedSingletons.register(feature.allBeans(), host.beans());
                commit(feature);
            }
        }
    }

    private void commit(MergedFeature feature) {
        try {
            feature.context().orElseThrow().commit();
        } catch (RuntimeException ex) {
            throw failures.irrevocable(feature, ex, "the host has begun to register its message listeners");
        }
    }

    /** A feature whose lifecycle may yet fail is not registered with the host, so that it stays known who has taken its beans. */
    private void guardLifecycles(MergedFeature feature) {
        singletons(feature, Lifecycle.class).forEach((hostName, bean) -> {
            String name = hostName + MergedFeature.LIFECYCLE_GUARD_SUFFIX;
            host.beans().registerSingleton(name, new LifecycleGuard(bean, feature, start -> guarded(feature, start)));
            host.beans().registerDependentBean(hostName, name);
        });
    }

    private void guarded(MergedFeature feature, Runnable step) {
        if (stillWithdrawable.contains(feature)) {
            failures.attempt(feature, step);
        } else if (feature.isLoaded()) {
            step.run();
        }
    }

    /** The host calls back only the singletons that it has registered. This runs after all of those, before any lifecycle. */
    public void beforeLifecycles() {
        features.contexts().forEach(this::finishBackgroundBeans);
        features.contexts().forEach(UnsharedSettings::verify); // Again, after the host's beans.
        failures.reach(Stage.RUNNING);
        for (MergedFeature feature : stillWithdrawable) {
            singletons(feature, SmartInitializingSingleton.class)
                    .values()
                    .forEach(bean -> guarded(feature, bean::afterSingletonsInstantiated));
        }
        refusals.beforeServing();
    }

    /** The host has not called back a background bean that was still being created when the feature's others were registered. */
    private void finishBackgroundBeans(FeatureContext context) {
        Set<String> names = context.singletons().backgroundBeans();
        attempt(context, () -> {
            context.singletons().awaitBackground();
            List<Export> late = exports.of(context).stream()
                    .filter(bean ->
                            names.contains(bean.beanName()) && !host.beans().containsSingleton(bean.hostName()))
                    .toList();
            StartedSingletons.register(late, host.beans());
            for (Export bean : late) {
                if (bean.existing().orElse(null) instanceof SmartInitializingSingleton singleton) {
                    singleton.afterSingletonsInstantiated();
                }
            }
        });
    }

    public void afterLifecycles() {
        stillWithdrawable.stream().filter(MergedFeature::isLoaded).forEach(feature -> {
            commit(feature);
            feature.allBeans().forEach(bean -> bean.setWithdrawable(false));
        });
        stillWithdrawable = Set.of();
        features.contexts().forEach(FeatureContext::reportConditions);
    }

    private static <T> Map<String, T> singletons(MergedFeature feature, Class<T> type) {
        Map<String, T> found = new LinkedHashMap<>();
        feature.allBeans()
                .forEach(bean -> bean.existing()
                        .filter(type::isInstance)
                        .ifPresent(singleton -> found.put(bean.hostName(), type.cast(singleton))));
        return found;
    }
}
