package dev.pluginloader.internal.manager;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.merged.MergedFeatures;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.export.Exports;
import dev.pluginloader.internal.merged.failure.Failures;
import dev.pluginloader.internal.merged.postprocessors.UnsharedPostProcessor;
import dev.pluginloader.internal.merged.properties.SharedProperties;
import dev.pluginloader.internal.merged.startup.DefinitionSteps;
import dev.pluginloader.internal.merged.startup.StartupSteps;
import dev.pluginloader.internal.merged.startup.Warnings;
import dev.pluginloader.internal.plan.Plan;
import dev.pluginloader.internal.shared.classpath.HostView;
import dev.pluginloader.internal.standalone.Standalones;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.BeanFactoryInitializer;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.PlaceholderConfigurerSupport;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.PriorityOrdered;

/** Ties the steps of the features to the moments of the host's refresh, in the order in which they stand here. */
public final class FeatureLoader
        implements BeanDefinitionRegistryPostProcessor,
                BeanFactoryInitializer<ListableBeanFactory>,
                SmartLifecycle,
                ApplicationListener<ContextRefreshedEvent> {

    private static final Log logger = LogFactory.getLog(FeatureManager.class);

    private final MergedHost host;
    private final DefaultFeatureManager features;
    private final DefinitionSteps definitions;
    private final StartupSteps startup;
    private boolean refreshed;

    private FeatureLoader(MergedHost host) {
        this.host = host;
        Exports exports = new Exports(host);
        Plan plan = new Plan(host.catalog(), host.context().getEnvironment());
        plan.warnings().forEach(logger::warn);
        HostView.of(host.beans()).ifPresent(view -> plan.loaded().forEach(view::requireShown));
        SharedProperties.share(
                plan.loaded(),
                host.context().getEnvironment(),
                host.classLoader()); // Again, behind the host's @PropertySource.
        SharedProperties.verify(plan.loaded(), host.context().getEnvironment());
        MergedFeatures merged = new MergedFeatures(host, plan, exports);
        features = new DefaultFeatureManager(host, plan, merged);
        Failures failures = new Failures(host, merged, exports);
        definitions = new DefinitionSteps(host, merged, exports, failures);
        startup = new StartupSteps(host, merged, exports, failures, features::sinceFirstStart);
    }

    /** Call this after the host's own configuration has been read, and before its auto-configurations are. */
    public static void install(ConfigurableApplicationContext context) {
        FeatureLoader loader = new FeatureLoader(MergedHost.of(context));
        loader.register(FeatureManager.class, () -> loader.features)
                .setAttribute(DefaultFeatureManager.class.getName(), loader.features);
        loader.register(FeatureLoader.class, () -> loader);
        loader.register(AfterFactoryPostProcessingHook.class, loader::connect);
        context.getBeanFactory().addEmbeddedValueResolver(loader.host.placeholders());
        loader.features.standalones().ifPresent(standalones -> {
            loader.register(Standalones.class, () -> standalones);
            loader.host
                    .beans()
                    .registerDisposableBean(
                            Standalones.class.getName() + "#close", standalones::close); // First in, and so last out.
            loader.features.startEarly(standalones);
        });
        loader.definitions.define();
    }

    /** Returns the features of a host, also after its start-up has failed and its beans are gone. */
    public static Optional<DefaultFeatureManager> featuresOf(ConfigurableListableBeanFactory host) {
        String name = FeatureManager.class.getName();
        return host.containsBeanDefinition(name)
                ? Optional.ofNullable((DefaultFeatureManager)
                        host.getBeanDefinition(name).getAttribute(DefaultFeatureManager.class.getName()))
                : Optional.empty();
    }

    private <T> BeanDefinition register(Class<T> type, Supplier<T> instance) {
        RootBeanDefinition definition = new RootBeanDefinition(type, instance);
        definition.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
        host.beans().registerBeanDefinition(type.getName(), definition);
        return definition;
    }

    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
        definitions.defineAutoConfigured();
    }

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beanFactory) {
        definitions.finish();
    }

    private AfterFactoryPostProcessingHook connect() {
        if (host.beans().getBeanNamesForType(PlaceholderConfigurerSupport.class, true, false).length == 0) {
            // Spring adds this default only to a factory without resolvers, and ours is there already.
            host.beans().addEmbeddedValueResolver(host.context().getEnvironment()::resolvePlaceholders);
        }
        startup.connect(features.standalones().map(Standalones::refusals).orElse(List.of()));
        return new AfterFactoryPostProcessingHook();
    }

    @Override
    public void initialize(ListableBeanFactory beanFactory) {
        startup.start();
    }

    @Override
    public void start() {
        startup.beforeLifecycles();
    }

    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
        if (event.getApplicationContext().equals(host.context()) && !refreshed) {
            refreshed = true;
            startup.afterLifecycles();
            new Warnings(host, features.merged()).giveAll();
            logger.info(new StartupTable(features.features()));
        }
    }

    @Override
    public void stop() {}

    @Override
    public boolean isRunning() {
        return false;
    }

    @Override
    public int getPhase() {
        return Integer.MIN_VALUE;
    }

    /** Does nothing. Its creation is the only sign that the factory post-processors are done. */
    private static final class AfterFactoryPostProcessingHook implements UnsharedPostProcessor, PriorityOrdered {

        @Override
        public int getOrder() {
            return LOWEST_PRECEDENCE;
        }
    }
}
