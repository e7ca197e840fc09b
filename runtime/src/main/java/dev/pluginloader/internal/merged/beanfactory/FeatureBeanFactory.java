package dev.pluginloader.internal.merged.beanfactory;

import dev.pluginloader.internal.shared.spring.FactoryInternals;
import java.beans.PropertyEditor;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.PropertyEditorRegistrar;
import org.springframework.beans.PropertyEditorRegistry;
import org.springframework.beans.TypeConverter;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.beans.factory.config.Scope;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.util.StringUtils;
import org.springframework.util.StringValueResolver;

/**
 * Creates a feature's beans, and passes on to the host what is registered here. Each factory alone would destroy its beans
 * in one go, so the dependencies and disposals of all of them are also kept in the host, which shuts down bean by bean.
 */
public final class FeatureBeanFactory extends ListingBeanFactory {

    private final String feature;
    private final CreationLocks locks;
    private final Creations creations;
    private final Registrars registrars;
    private final HostChanges changes;
    private final HostExtensions extensions;
    private final SharedSettings settings;
    private final OwnBeanPreference preference = new OwnBeanPreference(this);
    private final Set<String> qualified = ConcurrentHashMap.newKeySet();
    private final Set<String> destroyedInHost = ConcurrentHashMap.newKeySet();
    private Runnable beforeCreation = () -> {};
    private Consumer<String> definitionListener = beanName -> {};
    private volatile @Nullable List<BeanPostProcessor> postProcessors;
    private boolean sharing;
    private boolean listing;
    private boolean postProcessing;

    public FeatureBeanFactory(String feature, MergedHost host, boolean withdrawable) {
        super(host.beans());
        this.feature = feature;
        locks = host.locks();
        creations = new Creations(host.stopwatch());
        registrars =
                new Registrars(this, className -> feature.equals(host.catalog().ownerOf(className)));
        changes = new HostChanges(withdrawable);
        extensions = new HostExtensions(host.beans(), changes);
        settings = new SharedSettings(this, host.beans(), changes);
    }

    /** Call this once the context has registered what is its own, such as itself as the {@code ResourceLoader}. */
    public void startSharing() {
        settings.shareFactorySettings();
        setAutowireCandidateResolver(host.getAutowireCandidateResolver().cloneIfNecessary());
        sharing = true;
    }

    /** Call this when the parser has finished: the feature's scans would find the filter that keeps it out of the host's. */
    public void startListing() {
        listing = true;
    }

    /** Call this after the host's factory post-processors. */
    public void connect() {
        extensions.connect();
        settings.synchronize();
    }

    /** Runs code that sees only the feature's beans, and whose registrations stay in the feature. */
    public void privately(Runnable work) {
        boolean before = sharing;
        sharing = false;
        try {
            work.run();
        } finally {
            sharing = before;
        }
    }

    /** Runs factory post-processors of the feature on the definitions of the whole application. */
    public void postProcess(Runnable processors) {
        postProcessing = true;
        try {
            changes.watchDefinitions(host, processors);
        } finally {
            postProcessing = false;
            clearMetadataCache();
            host.clearMetadataCache();
        }
    }

    @Override
    boolean isListing() {
        return sharing && (listing || postProcessing);
    }

    public Registrars registrars() {
        return registrars;
    }

    public HostChanges hostChanges() {
        return changes;
    }

    public SharedSettings settings() {
        return settings;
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

    /** Spring looks a definition's scope up in a private map, so each scope in use needs a stand-in there. */
    public void bindScope(String beanName) {
        String scope = defines(beanName) ? getBeanDefinition(beanName).getScope() : null;
        if (StringUtils.hasText(scope) && !scope.equals(SCOPE_SINGLETON) && !scope.equals(SCOPE_PROTOTYPE)) {
            super.registerScope(scope, new SharedScope(scope, this));
        }
    }

    @Override
    public boolean containsBeanDefinition(String beanName) {
        return super.containsBeanDefinition(beanName) || registrars.sharesDefinition(beanName);
    }

    @Override
    public BeanDefinition getBeanDefinition(String name) {
        return registrars.sharesDefinition(name) ? host.getBeanDefinition(name) : super.getBeanDefinition(name);
    }

    /** A factory post-processor that names a bean of the host means to replace it, where overriding is allowed. */
    @Override
    public void registerBeanDefinition(String beanName, BeanDefinition definition) {
        if (postProcessing
                && isOfHost(beanName)
                && isDefinedByHost(beanName)
                && host.isBeanDefinitionOverridable(beanName)) {
            host.registerBeanDefinition(beanName, definition);
        } else if (registrars.admit(definition)) {
            super.registerBeanDefinition(beanName, definition);
            definitionListener.accept(beanName);
        }
    }

    @Override
    public void removeBeanDefinition(String beanName) {
        super.removeBeanDefinition(beanName);
        definitionListener.accept(beanName);
    }

    /** While the parser runs, Spring and Boot register bookkeeping that is for this factory alone. */
    @Override
    public void registerSingleton(String beanName, Object singleton) {
        if (destroyedInHost.remove(beanName)) {
            host.registerSingleton(beanName, singleton);
            return;
        }
        super.registerSingleton(beanName, singleton);
        if (!defines(beanName) && sharing && (isListing() || registrars.isFeatureCodeRunning())) {
            if (host.containsLocalBean(beanName)) {
                qualify(beanName);
            }
            registerWithHost(beanName, singleton);
            changes.onWithdrawal(() -> destroyOwn(beanName));
        }
    }

    /** Registers a singleton with the host too. If another takes its place there, it does so here. */
    @SuppressWarnings("ReferenceEquality")
    public void registerWithHost(String beanName, Object singleton) {
        String hostName = hostName(beanName);
        host.registerSingleton(hostName, singleton);
        changes.singletons().add(hostName);
        host.addSingletonCallback(hostName, replacement -> {
            if (isOwn(beanName) && replacement != getSingleton(beanName)) {
                super.destroySingleton(beanName);
                super.registerSingleton(beanName, replacement);
                changes.singletons().add(hostName);
            }
        });
    }

    public boolean isRegisteredWithHost(String beanName) {
        return host.containsSingleton(hostName(beanName));
    }

    /** Spring does not tell when the host destroys a singleton that has no destroy method, so this looks. */
    public void dropIfDestroyedInHost(String beanName) {
        if (changes.singletons().contains(hostName(beanName)) && !isRegisteredWithHost(beanName)) {
            destroyOwn(beanName);
        }
    }

    @Override
    public void destroySingleton(String beanName) {
        if (isOfHost(beanName) && !qualified.contains(beanName) && host.containsSingleton(beanName)) {
            destroyedInHost.add(beanName);
            changes.editedDefinitions().add(beanName);
            host.destroySingleton(beanName);
        } else {
            destroyOwn(beanName);
        }
    }

    private void destroyOwn(String beanName) {
        super.destroySingleton(beanName);
        if (changes.singletons().remove(hostName(beanName))) {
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
            changes.onWithdrawal(() -> removeAliasInHost(alias));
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
        settings.synchronize();
        beforeCreation.run();
        Object bean = definition.isSingleton()
                ? creations.record(beanName, () -> super.createBean(beanName, definition, args))
                : super.createBean(beanName, definition, args);
        if (host instanceof HostBeanFactory remembering) {
            remembering.forgetType(hostName(beanName));
        }
        settings.synchronize();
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
        host.registerDisposableBean(hostName(beanName), () -> destroyOwn(beanName));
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
        if (locks.areInUse() && !isOwn(name) && isYetToBeCreatedByHost(name)) {
            return locks.inHost(() -> super.doGetBean(name, requiredType, args, typeCheckOnly));
        }
        return super.doGetBean(name, requiredType, args, typeCheckOnly);
    }

    private boolean isYetToBeCreatedByHost(String name) {
        String beanName = host.canonicalName(transformedBeanName(name));
        return !host.containsSingleton(beanName) && isDefinedByHost(beanName);
    }

    private boolean isDefinedByHost(String beanName) {
        return host.containsBeanDefinition(beanName)
                && !host.getBeanDefinition(beanName).hasAttribute(MergedHost.HANDLE);
    }

    /** Settles the feature's own beans without searching the host, and before Spring's shortcut by parameter name does. */
    @Override
    public @Nullable Object doResolveDependency(
            DependencyDescriptor point,
            @Nullable String beanName,
            @Nullable Set<String> injected,
            @Nullable TypeConverter converter) {
        String chosen = preference.choose(point, beanName);
        if (chosen == null) {
            return super.doResolveDependency(point, beanName, injected, converter);
        }
        Object bean =
                super.doResolveDependency(new OwnBeanPreference.Resolved(point, chosen), beanName, injected, converter);
        if (injected != null) {
            injected.add(chosen);
        }
        return bean;
    }

    @Override
    protected @Nullable String determineAutowireCandidate(Map<String, Object> candidates, DependencyDescriptor point) {
        return preference.among(candidates, preferred -> super.determineAutowireCandidate(preferred, point));
    }

    /** {@code getBean(Class)} asks this first when it has several candidates. */
    @Override
    protected @Nullable String determinePrimaryCandidate(Map<String, Object> candidates, Class<?> requiredType) {
        return preference.among(candidates, preferred -> super.determinePrimaryCandidate(preferred, requiredType));
    }

    @Override
    public void registerScope(String name, Scope scope) {
        extensions.addScope(name, scope);
    }

    @Override
    public void registerCustomEditor(Class<?> type, Class<? extends PropertyEditor> editor) {
        extensions.addEditor(type, editor);
    }

    @Override
    public void addPropertyEditorRegistrar(PropertyEditorRegistrar registrar) {
        if (sharing) {
            extensions.addEditorRegistrar(registrar);
        } else {
            super.addPropertyEditorRegistrar(registrar);
        }
    }

    /** The feature's own editors are those for resources, which read its private files and its placeholders. */
    @Override
    protected void registerCustomEditors(PropertyEditorRegistry registry) {
        extensions.withEditors(() -> host.copyRegisteredEditorsTo(registry));
        super.registerCustomEditors(registry);
    }

    @Override
    public void addEmbeddedValueResolver(StringValueResolver resolver) {
        if (sharing) {
            extensions.addValueResolver(resolver);
        } else {
            super.addEmbeddedValueResolver(resolver);
        }
    }

    @Override
    public void registerResolvableDependency(Class<?> type, @Nullable Object value) {
        if (sharing && value != null) {
            extensions.addResolvableDependency(type, value);
        } else {
            super.registerResolvableDependency(type, value);
        }
    }

    @Override
    public void ignoreDependencyType(Class<?> type) {
        extensions.ignore(type, FactoryInternals.ignoredDependencyTypes(host));
    }

    @Override
    public void ignoreDependencyInterface(Class<?> type) {
        if (sharing) {
            extensions.ignore(type, FactoryInternals.ignoredDependencyInterfaces(host));
        }
    }

    @Override
    public void addBeanPostProcessor(BeanPostProcessor processor) {
        if (sharing) {
            extensions.addPostProcessor(processor);
        } else {
            super.addBeanPostProcessor(processor);
        }
    }

    @Override
    public void addBeanPostProcessors(Collection<? extends BeanPostProcessor> processors) {
        processors.forEach(this::addBeanPostProcessor);
    }
}
