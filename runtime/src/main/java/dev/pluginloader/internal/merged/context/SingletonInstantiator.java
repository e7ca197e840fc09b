package dev.pluginloader.internal.merged.context;

import dev.pluginloader.internal.merged.beanfactory.CreationLocks;
import dev.pluginloader.internal.merged.beanfactory.FeatureBeanFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.SmartFactoryBean;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.SmartLifecycle;
import org.springframework.util.ReflectionUtils;

/**
 * Creates a feature's singletons, as {@code preInstantiateSingletons} would. That method also calls each {@code
 * SmartInitializingSingleton} and waits for the background beans, both of which are due only after the host's beans.
 */
public final class SingletonInstantiator {

    private final FeatureBeanFactory beans;
    private final CreationLocks locks;
    private final Map<String, CompletableFuture<?>> inBackground = new LinkedHashMap<>();

    SingletonInstantiator(FeatureBeanFactory beans, CreationLocks locks) {
        this.beans = beans;
        this.locks = locks;
    }

    /** Creates the singletons that nobody has asked for yet. */
    public void createAll() {
        try {
            for (String name : beans.ownDefinitionNames()) {
                if (beans.defines(name)) {
                    create(name, (RootBeanDefinition) beans.getMergedBeanDefinition(name));
                }
            }
        } finally {
            if (beans.hostChanges().isWithdrawable()) {
                awaitBackground(); // A failure must show while nobody holds the feature's beans.
            }
        }
    }

    private void create(String name, RootBeanDefinition definition) {
        if (definition.isAbstract() || !definition.isSingleton() || inBackground.containsKey(name)) {
            return;
        }
        Executor executor = beans.getBootstrapExecutor();
        if (definition.isBackgroundInit() && executor != null) {
            Stream.concat(
                            Stream.ofNullable(definition.getDependsOn()).flatMap(Arrays::stream),
                            Stream.ofNullable(definition.getFactoryBeanName()))
                    .forEach(beans::getBean);
            locks.beginUse();
            inBackground.put(name, CompletableFuture.runAsync(() -> instantiate(name), executor));
        } else if (!definition.isLazyInit() || beans.isTypeMatch(instanceName(name), SmartLifecycle.class)) {
            instantiate(name);
        }
    }

    private void instantiate(String name) {
        if (beans.getBean(instanceName(name)) instanceof SmartFactoryBean<?> factory && factory.isEagerInit()) {
            beans.getBean(name);
        }
    }

    private String instanceName(String name) {
        return beans.isFactoryBean(name) ? BeanFactory.FACTORY_BEAN_PREFIX + name : name;
    }

    /** Returns the names of the beans that have gone to the bootstrap executor and have not been waited for. */
    public Set<String> backgroundBeans() {
        return Set.copyOf(inBackground.keySet());
    }

    /** Waits for all background beans, and throws the failure of one that has failed. */
    public void awaitBackground() {
        try {
            CompletableFuture.allOf(inBackground.values().toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException ex) {
            ReflectionUtils.rethrowRuntimeException(Objects.requireNonNullElse(ex.getCause(), ex));
        } finally {
            inBackground.keySet().forEach(name -> locks.endUse());
            inBackground.clear();
        }
    }
}
