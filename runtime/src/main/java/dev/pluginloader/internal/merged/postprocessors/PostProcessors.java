package dev.pluginloader.internal.merged.postprocessors;

import dev.pluginloader.internal.merged.beanfactory.FeatureBeanFactory;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.properties.FeaturePlaceholders;
import dev.pluginloader.internal.shared.spring.FactoryInternals;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.AutowiredAnnotationBeanPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.DestructionAwareBeanPostProcessor;
import org.springframework.beans.factory.config.EmbeddedValueResolver;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindingPostProcessor;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.CommonAnnotationBeanPostProcessor;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;

/**
 * A feature's bean post-processors: the host's very instances in the host's order, so that each proxy, task and
 * listener is created only once, but the feature's own of the kinds that inject beans and properties.
 */
public final class PostProcessors {

    private final ConfigurableApplicationContext context;
    private final FeatureBeanFactory beans;
    private final FeaturePlaceholders placeholders;
    private final MergedHost host;
    private final List<BeanPostProcessor> own = new ArrayList<>();
    private final Queue<Runnable> heldBack = new ConcurrentLinkedQueue<>();
    private volatile boolean withdrawable;
    private boolean ownProperties;
    private volatile List<BeanPostProcessor> mirrored = List.of();

    public PostProcessors(
            ConfigurableApplicationContext context,
            FeatureBeanFactory beans,
            FeaturePlaceholders placeholders,
            MergedHost host) {
        this.context = context;
        this.beans = beans;
        this.placeholders = placeholders;
        this.host = host;
        this.withdrawable = beans.hostChanges().isWithdrawable();
    }

    /** Call this when the definitions are final. From then on the list follows the host's. */
    public void install(boolean hasOwnProperties) {
        ownProperties = hasOwnProperties;
        beans.getBeanPostProcessors().stream()
                .filter(processor -> !FactoryInternals.Processor.LISTENER_DETECTOR.is(processor))
                .forEach(own::add);
        own.add(new ImportMetadata(beans));
        own.add(new PropertiesBinding(context));
        CommonAnnotationBeanPostProcessor common = new CommonAnnotationBeanPostProcessor();
        common.setBeanFactory(beans);
        own.add(common);
        AutowiredAnnotationBeanPostProcessor autowired = new AutowiredAnnotationBeanPostProcessor();
        autowired.setBeanFactory(beans);
        own.add(autowired);
        beans.beforeCreation(this::followHost);
    }

    /** The host may ask for a bean while it is still registering post-processors. */
    public void followHost() {
        if (!mirrored.equals(host.beans().getBeanPostProcessors())) {
            mirror();
        }
    }

    private synchronized void mirror() {
        List<BeanPostProcessor> ofHost = List.copyOf(host.beans().getBeanPostProcessors());
        List<BeanPostProcessor> unplaced = new ArrayList<>(own);
        List<BeanPostProcessor> merged = new ArrayList<>();
        for (BeanPostProcessor listed : ofHost) {
            BeanPostProcessor processor =
                    listed instanceof FeatureAwarePostProcessor wrapper ? wrapper.ofHost() : listed;
            BeanPostProcessor counterpart =
                    counterpartOf(processor).filter(unplaced::contains).orElse(null);
            if (counterpart != null) {
                unplaced.remove(counterpart);
                merged.add(
                        FactoryInternals.Processor.AWARENESS.is(processor)
                                ? new ContextAwareness(counterpart, processor)
                                : counterpart);
            } else if (!(processor instanceof UnsharedPostProcessor)
                    && !FactoryInternals.Processor.CHECKER.is(processor)
                    && !FactoryInternals.Processor.IMPORT_AWARENESS.is(processor)) {
                merged.add(new SharedPostProcessor(processor, beans, this));
            }
        }
        merged.addAll(1, unplaced);
        beans.setBeanPostProcessors(merged);
        mirrored = ofHost;
    }

    private static boolean standsFor(BeanPostProcessor own, BeanPostProcessor ofHost) {
        return own instanceof PropertiesBinding
                ? ofHost instanceof ConfigurationPropertiesBindingPostProcessor
                : own.getClass() == ofHost.getClass();
    }

    Optional<BeanPostProcessor> counterpartOf(BeanPostProcessor ofHost) {
        return own.stream().filter(candidate -> standsFor(candidate, ofHost)).findFirst();
    }

    @Nullable
    Object afterInitialization(BeanPostProcessor shared, Object bean, String hostName) {
        if (withdrawable && collectsWork(shared)) {
            if (shared instanceof ScheduledAnnotationBeanPostProcessor) {
                checkSchedules(bean, hostName);
            }
            heldBack.add(() -> apply(shared, bean, hostName));
            return bean;
        }
        return apply(shared, bean, hostName);
    }

    /** Has a post-processor without a scheduler read the schedules, so that a bad one fails while the feature can still go. */
    private void checkSchedules(Object bean, String hostName) {
        ScheduledAnnotationBeanPostProcessor idle = new ScheduledAnnotationBeanPostProcessor();
        idle.setEmbeddedValueResolver(new EmbeddedValueResolver(host.beans()));
        apply(idle, bean, hostName);
    }

    boolean requiresDestruction(DestructionAwareBeanPostProcessor shared, Object bean) {
        return (withdrawable && collectsWork(shared)) || shared.requiresDestruction(bean);
    }

    /** Lets the host learn of the feature's scheduled tasks and message listeners. */
    public void release() {
        withdrawable = false;
        for (Runnable next = heldBack.poll(); next != null; next = heldBack.poll()) {
            next.run();
        }
    }

    /** Scheduled tasks and message listeners are collected now and started later, even if their bean is gone by then. */
    private static boolean collectsWork(BeanPostProcessor processor) {
        return processor instanceof SmartInitializingSingleton
                && processor.getClass().getName().endsWith("AnnotationBeanPostProcessor");
    }

    private @Nullable Object apply(BeanPostProcessor shared, Object bean, String hostName) {
        return ownProperties
                ? host.placeholders()
                        .whileProcessing(
                                bean, placeholders, () -> shared.postProcessAfterInitialization(bean, hostName))
                : shared.postProcessAfterInitialization(bean, hostName);
    }
}
