package dev.pluginloader.internal.manager;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.postprocessors.UnsharedPostProcessor;
import dev.pluginloader.internal.plan.Plan;
import dev.pluginloader.internal.shared.spring.FactoryInternals;
import dev.pluginloader.internal.shared.spring.ForeignBeanDefinition;
import dev.pluginloader.internal.shared.spring.ParserInternals;
import dev.pluginloader.internal.standalone.Standalones;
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
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.PriorityOrdered;

/** Calls the steps of the {@link DefaultFeatureManager} from Spring's hooks, which fire in the order in which they stand here. */
public final class FeatureLoader
        implements BeanDefinitionRegistryPostProcessor,
                BeanFactoryInitializer<ListableBeanFactory>,
                SmartLifecycle,
                ApplicationListener<ContextRefreshedEvent> {

    private static final Log logger = LogFactory.getLog(FeatureManager.class);

    private final MergedHost host;
    private final DefaultFeatureManager features;
    private boolean refreshed;

    private FeatureLoader(MergedHost host, DefaultFeatureManager features) {
        this.host = host;
        this.features = features;
    }

    /** Call this after the host's own configuration has been read, and before its auto-configurations are. */
    public static void install(ConfigurableApplicationContext context) {
        MergedHost host = MergedHost.of(context);
        Plan plan = new Plan(host.catalog(), context.getEnvironment());
        EarlyFlags.verify(host.beans(), host.catalog(), plan.loaded());
        if (!plan.loaded().isEmpty()) {
            ForeignBeanDefinition.verifySupported(new DefaultListableBeanFactory());
            FactoryInternals.verifySupported(DefaultListableBeanFactory.class.getClassLoader());
        }
        DefaultFeatureManager features = new DefaultFeatureManager(host, plan);
        new FeatureLoader(host, features).registerHooks();
        features.load();
    }

    private void registerHooks() {
        register(FeatureManager.class, () -> features).setAttribute(DefaultFeatureManager.class.getName(), features);
        register(FeatureLoader.class, () -> this);
        register(AfterFactoryPostProcessingHook.class, this::connect);
        host.beans().addEmbeddedValueResolver(host.placeholders());
        features.standalones().ifPresent(standalones -> {
            register(Standalones.class, () -> standalones);
            // Registered before all other beans, and so closed after them.
            host.beans().registerDisposableBean(Standalones.class.getName() + "#close", standalones::close);
        });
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
        ParserInternals.verifySupported(host.beans());
        features.defineRemainingBeans();
    }

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beanFactory) {
        features.finishDefinitions();
    }

    private AfterFactoryPostProcessingHook connect() {
        if (host.beans().getBeanNamesForType(PlaceholderConfigurerSupport.class, true, false).length == 0) {
            // Spring adds this default only to a factory without resolvers, and ours is there already.
            host.beans().addEmbeddedValueResolver(host.environment()::resolvePlaceholders);
        }
        features.startup().connect(features.refusals());
        return new AfterFactoryPostProcessingHook();
    }

    @Override
    public void initialize(ListableBeanFactory beanFactory) {
        FactoryInternals.verifyServletHook(host.context());
        features.startup().start();
    }

    @Override
    public void start() {
        features.startup().beforeLifecycles();
    }

    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
        if (event.getApplicationContext().equals(host.context()) && !refreshed) {
            refreshed = true;
            features.startup().afterLifecycles();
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
