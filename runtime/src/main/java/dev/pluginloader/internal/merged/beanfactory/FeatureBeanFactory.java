package dev.pluginloader.internal.merged.beanfactory;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.util.StringUtils;

/**
 * Creates a feature's beans and tells the host about them. Each factory alone would destroy its beans in one go, so
 * the dependencies and disposals of all of them are also kept in the host, which then shuts down bean by bean.
 */
public final class FeatureBeanFactory extends OwnFirstBeanFactory {

    private final String feature;
    private final CreationLocks locks;
    private final Set<String> qualified = ConcurrentHashMap.newKeySet();
    private final Creations creations;
    private Runnable beforeCreation = () -> {};
    private Consumer<String> definitionListener = beanName -> {};
    private volatile @Nullable List<BeanPostProcessor> postProcessors;

    public FeatureBeanFactory(String feature, MergedHost host, boolean withdrawable) {
        super(host, className -> feature.equals(host.catalog().ownerOf(className)), withdrawable);
        this.feature = feature;
        this.locks = host.locks();
        this.creations = new Creations(host.stopwatch());
    }

    /** Returns the name that is this bean's in every context: {@code feature.bean}. */
    public String qualifiedName(String beanName) {
        return ScopedProxyUtils.isScopedTarget(beanName)
                ? ScopedProxyUtils.getTargetBeanName(qualifiedName(ScopedProxyUtils.getOriginalBeanName(beanName)))
                : feature + "." + beanName;
    }

    /** Returns the name by which the host knows a bean. */
    public String hostName(String beanName) {
        return qualified.contains(beanName) ? qualifiedName(beanName) : beanName;
    }

    /** Makes a bean go by its qualified name in the host. The alias keeps it from showing up here a second time. */
    public void qualify(String beanName) {
        if (qualified.add(beanName)) {
            registerAlias(beanName, qualifiedName(beanName));
        }
    }

    /** Returns the beans whose own names mean something else, or nothing, in the host. */
    public Set<String> qualifiedBeans() {
        return Collections.unmodifiableSet(qualified);
    }

    public Creations creations() {
        return creations;
    }

    public void beforeCreation(Runnable action) {
        beforeCreation = action;
    }

    /** Replaces the post-processors in one step, since another thread may be creating a bean. */
    public void setBeanPostProcessors(List<BeanPostProcessor> processors) {
        List<BeanPostProcessor> cached = super.getBeanPostProcessors();
        postProcessors = List.copyOf(processors);
        synchronized (cached) { // Spring holds this monitor while it sorts the list by kind.
            cached.clear();
            cached.addAll(processors);
        }
    }

    @Override
    public List<BeanPostProcessor> getBeanPostProcessors() {
        return Objects.requireNonNullElse(postProcessors, super.getBeanPostProcessors());
    }

    /** Tells a listener the name of each definition that is registered, replaced or removed from now on. */
    public void onDefinitionChange(Consumer<String> listener) {
        definitionListener = beanName -> {
            bindScope(beanName);
            listener.accept(beanName);
        };
    }

    /** Makes the scope of a definition usable, whoever registers that scope and when. */
    public void bindScope(String beanName) {
        String scope = defines(beanName) ? getBeanDefinition(beanName).getScope() : null;
        if (StringUtils.hasText(scope) && !scope.equals(SCOPE_SINGLETON) && !scope.equals(SCOPE_PROTOTYPE)) {
            registerStandIn(new SharedScope(scope, this));
        }
    }

    @Override
    public void registerBeanDefinition(String beanName, BeanDefinition definition) {
        super.registerBeanDefinition(beanName, definition);
        definitionListener.accept(beanName);
    }

    @Override
    public void removeBeanDefinition(String beanName) {
        super.removeBeanDefinition(beanName);
        definitionListener.accept(beanName);
    }

    /** While the parser runs, Spring and Boot register bookkeeping that is for this factory alone. */
    @Override
    public void registerSingleton(String beanName, Object singleton) {
        super.registerSingleton(beanName, singleton);
        if (defines(beanName) || !isSharing() || !(isListing() || isFeatureCodeRunning())) {
            return;
        }
        if (host.containsLocalBean(beanName)) {
            qualify(beanName);
        }
        String hostName = hostName(beanName);
        host.registerSingleton(hostName, singleton);
        hostChanges().singletons().add(hostName);
        hostChanges().onWithdrawal(() -> destroySingleton(beanName));
    }

    @Override
    public void destroySingleton(String beanName) {
        super.destroySingleton(beanName);
        if (hostChanges().singletons().remove(hostName(beanName))) {
            host.destroySingleton(hostName(beanName));
        }
    }

    /** The aliases that the parser registers reach the host with their beans' handles. */
    @Override
    public void registerAlias(String name, String alias) {
        super.registerAlias(name, alias);
        String hostName = hostName(canonicalName(name));
        if (isListing() && !alias.equals(hostName) && host.containsBean(hostName) && !host.isBeanNameInUse(alias)) {
            host.registerAlias(hostName, alias);
            hostChanges().onWithdrawal(() -> removeAliasInHost(alias));
        }
    }

    @Override
    public void removeAlias(String alias) {
        boolean shared = host.canonicalName(alias).equals(hostName(canonicalName(alias)));
        super.removeAlias(alias);
        if (shared) {
            removeAliasInHost(alias);
        }
    }

    private void removeAliasInHost(String alias) {
        if (host.isAlias(alias)) {
            host.removeAlias(alias);
        }
    }

    @Override
    protected Object createBean(String beanName, RootBeanDefinition definition, @Nullable Object @Nullable [] args) {
        settings().synchronize();
        beforeCreation.run();
        Object bean = definition.isSingleton()
                ? creations.record(beanName, () -> super.createBean(beanName, definition, args))
                : super.createBean(beanName, definition, args);
        if (host instanceof HostBeanFactory remembering) {
            remembering.forgetType(hostName(beanName));
        }
        settings().synchronize();
        return bean;
    }

    @Override
    public void registerDependentBean(String beanName, String dependentBeanName) {
        super.registerDependentBean(beanName, dependentBeanName);
        host.registerDependentBean(hostName(canonicalName(transformedBeanName(beanName))), hostName(dependentBeanName));
    }

    @Override
    public void registerDisposableBean(String beanName, DisposableBean bean) {
        super.registerDisposableBean(beanName, bean);
        host.registerDisposableBean(hostName(beanName), () -> destroySingleton(beanName));
    }

    @Override
    public Object getSingleton(String beanName, ObjectFactory<?> singletonFactory) {
        return locks.creating(hostName(beanName), () -> super.getSingleton(beanName, singletonFactory));
    }

    @Override
    protected @Nullable Boolean isCurrentThreadAllowedToHoldSingletonLock() {
        return locks.areInUse() ? Boolean.FALSE : null;
    }

    @Override
    protected <T> T doGetBean(
            String name, @Nullable Class<T> requiredType, @Nullable Object @Nullable [] args, boolean typeCheckOnly) {
        if (locks.areInUse() && !isOwn(name) && isYetToBeCreatedByHost(transformedBeanName(name))) {
            return locks.inHost(() -> super.doGetBean(name, requiredType, args, typeCheckOnly));
        }
        return super.doGetBean(name, requiredType, args, typeCheckOnly);
    }

    private boolean isYetToBeCreatedByHost(String name) {
        String beanName = host.canonicalName(name);
        return !host.containsSingleton(beanName)
                && host.containsBeanDefinition(beanName)
                && !host.getBeanDefinition(beanName).hasAttribute(MergedHost.HANDLE);
    }
}
