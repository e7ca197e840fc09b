package dev.pluginloader.internal.merged.beanfactory;

import dev.pluginloader.internal.shared.spring.SpringInternals;
import java.beans.PropertyDescriptor;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.beans.factory.config.PlaceholderConfigurerSupport;
import org.springframework.beans.factory.config.Scope;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.ResolvableType;
import org.springframework.util.ObjectUtils;
import org.springframework.util.StringUtils;

/**
 * Answers for all beans of the application, as the one factory of a flat application does. A plain child factory gets its
 * parent's beans, but lists none of them and has no definitions for them.
 *
 * <p>Spring's own methods turn to the parent when {@link #containsBeanDefinition} is false. Here it is true for the
 * host's beans, so each of those methods is overridden to turn to the host by itself.
 */
public abstract class ListingBeanFactory extends DefaultListableBeanFactory {

    private static final String MASKED_SUFFIX = "#host";

    final DefaultListableBeanFactory host;
    private final Set<String> masked = ConcurrentHashMap.newKeySet();

    ListingBeanFactory(DefaultListableBeanFactory host) {
        super(host);
        this.host = host;
    }

    /** Returns whether the factory answers for the host's beans now. */
    abstract boolean isListing();

    /** Returns whether the feature itself has a definition of that name. */
    public final boolean defines(String beanName) {
        return super.containsBeanDefinition(beanName);
    }

    /** Gives a second name to a bean of the host that has the name of one of the feature's. */
    public void unmaskHostBean(String beanName) {
        host.registerAlias(beanName, beanName + MASKED_SUFFIX);
        masked.add(beanName);
    }

    public String[] ownDefinitionNames() {
        return super.getBeanDefinitionNames();
    }

    public String[] ownBeanNamesForType(Class<?> type, boolean allowEagerInit) {
        return super.getBeanNamesForType(type, true, allowEagerInit);
    }

    final boolean isOwn(String name) {
        String beanName = transformedBeanName(name);
        return defines(beanName) || super.containsSingleton(beanName);
    }

    final boolean isOfHost(String name) {
        return isListing() && !isOwn(name);
    }

    private String unmasked(String name) {
        return name.endsWith(MASKED_SUFFIX) ? name.substring(0, name.length() - MASKED_SUFFIX.length()) : name;
    }

    private String[] withThoseOfHost(String[] own, Supplier<String[]> ofHost) {
        if (!isListing()) {
            return own;
        }
        Set<String> names = new LinkedHashSet<>(Arrays.asList(own));
        for (String name : ofHost.get()) {
            if (!isOwn(name)) {
                names.add(name);
            } else if (masked.contains(name)) {
                names.add(name + MASKED_SUFFIX);
            }
        }
        return StringUtils.toStringArray(names);
    }

    @Override
    public String[] getBeanDefinitionNames() {
        return withThoseOfHost(super.getBeanDefinitionNames(), host::getBeanDefinitionNames);
    }

    @Override
    public int getBeanDefinitionCount() {
        return getBeanDefinitionNames().length;
    }

    @Override
    public String[] getSingletonNames() {
        return withThoseOfHost(super.getSingletonNames(), host::getSingletonNames);
    }

    @Override
    public int getSingletonCount() {
        return getSingletonNames().length;
    }

    @Override
    public Iterator<String> getBeanNamesIterator() {
        return Stream.concat(Stream.of(getBeanDefinitionNames()), Stream.of(getSingletonNames()))
                .distinct()
                .iterator();
    }

    /** Placeholder configurers are left out, or Boot's binder would take its properties from the host's. */
    @Override
    public String[] getBeanNamesForType(@Nullable Class<?> type, boolean includeNonSingletons, boolean allowEagerInit) {
        String[] own = super.getBeanNamesForType(type, includeNonSingletons, allowEagerInit);
        return type != null && PlaceholderConfigurerSupport.class.isAssignableFrom(type)
                ? own
                : withThoseOfHost(own, () -> host.getBeanNamesForType(type, includeNonSingletons, allowEagerInit));
    }

    @Override
    public String[] getBeanNamesForType(ResolvableType type, boolean includeNonSingletons, boolean allowEagerInit) {
        return type.resolve() != null && !type.hasGenerics()
                ? getBeanNamesForType(type.resolve(), includeNonSingletons, allowEagerInit)
                : withThoseOfHost(
                        super.getBeanNamesForType(type, includeNonSingletons, allowEagerInit),
                        () -> host.getBeanNamesForType(type, includeNonSingletons, allowEagerInit));
    }

    @Override
    public String[] getBeanNamesForAnnotation(Class<? extends Annotation> annotationType) {
        return withThoseOfHost(
                super.getBeanNamesForAnnotation(annotationType), () -> host.getBeanNamesForAnnotation(annotationType));
    }

    @Override
    public boolean containsLocalBean(String name) {
        return !isOfHost(name) && super.containsLocalBean(name);
    }

    @Override
    public boolean containsBeanDefinition(String name) {
        return isOfHost(name) ? host.containsBeanDefinition(unmasked(name)) : super.containsBeanDefinition(name);
    }

    @Override
    public BeanDefinition getBeanDefinition(String name) {
        return isOfHost(name) ? host.getBeanDefinition(unmasked(name)) : super.getBeanDefinition(name);
    }

    @Override
    public void removeBeanDefinition(String name) {
        if (isOfHost(name)) {
            host.removeBeanDefinition(unmasked(name));
        } else {
            super.removeBeanDefinition(name);
        }
    }

    @Override
    protected RootBeanDefinition getMergedLocalBeanDefinition(String name) {
        return isOfHost(name)
                ? (RootBeanDefinition) host.getMergedBeanDefinition(name)
                : super.getMergedLocalBeanDefinition(name);
    }

    @Override
    public boolean containsSingleton(String name) {
        return isOfHost(name) ? host.containsSingleton(unmasked(name)) : super.containsSingleton(name);
    }

    @Override
    public @Nullable Object getSingleton(String name) {
        return isOfHost(name) ? host.getSingleton(unmasked(name)) : super.getSingleton(name);
    }

    @Override
    protected <T> T doGetBean(
            String name, @Nullable Class<T> requiredType, @Nullable Object @Nullable [] args, boolean typeCheckOnly) {
        return isOfHost(name)
                ? host.getBean(originalBeanName(name), requiredType, args)
                : super.doGetBean(name, requiredType, args, typeCheckOnly);
    }

    @Override
    public void destroyScopedBean(String name) {
        if (isOfHost(name)) {
            host.destroyScopedBean(unmasked(name));
        } else {
            super.destroyScopedBean(name);
        }
    }

    @Override
    protected boolean isTypeMatch(String name, ResolvableType type, boolean allowFactoryBeanInit) {
        return isOfHost(name)
                ? host.isTypeMatch(originalBeanName(name), type)
                : super.isTypeMatch(name, type, allowFactoryBeanInit);
    }

    @Override
    public boolean isAutowireCandidate(String name, DependencyDescriptor descriptor) {
        return isOfHost(name)
                ? host.isAutowireCandidate(unmasked(name), descriptor)
                : super.isAutowireCandidate(name, descriptor);
    }

    @Override
    public @Nullable Class<?> getType(String name, boolean allowFactoryBeanInit) {
        return isOfHost(name)
                ? host.getType(originalBeanName(name), allowFactoryBeanInit)
                : super.getType(name, allowFactoryBeanInit);
    }

    @Override
    public boolean containsBean(String name) {
        return isOfHost(name) ? host.containsBean(originalBeanName(name)) : super.containsBean(name);
    }

    @Override
    public boolean isSingleton(String name) {
        return isOfHost(name) ? host.isSingleton(originalBeanName(name)) : super.isSingleton(name);
    }

    @Override
    public boolean isPrototype(String name) {
        return isOfHost(name) ? host.isPrototype(originalBeanName(name)) : super.isPrototype(name);
    }

    @Override
    public boolean isFactoryBean(String name) {
        return isOfHost(name) ? host.isFactoryBean(originalBeanName(name)) : super.isFactoryBean(name);
    }

    @Override
    public boolean isCurrentlyInCreation(String name) {
        return isOfHost(name) ? host.isCurrentlyInCreation(originalBeanName(name)) : super.isCurrentlyInCreation(name);
    }

    @Override
    public String[] getAliases(String name) {
        return isOfHost(name) ? host.getAliases(originalBeanName(name)) : super.getAliases(name);
    }

    @Override
    public @Nullable Scope getRegisteredScope(String name) {
        return host.getRegisteredScope(name);
    }

    @Override
    public String[] getRegisteredScopeNames() {
        return host.getRegisteredScopeNames();
    }

    @Override
    protected boolean isExcludedFromDependencyCheck(PropertyDescriptor property) {
        return Boolean.TRUE.equals(SpringInternals.call(host, "isExcludedFromDependencyCheck", property));
    }

    /** Finds what the host can inject although it is no bean, such as the current request. */
    @Override
    protected Map<String, Object> findAutowireCandidates(
            @Nullable String beanName, Class<?> requiredType, DependencyDescriptor descriptor) {
        Map<String, Object> candidates = super.findAutowireCandidates(beanName, requiredType, descriptor);
        if (candidates.isEmpty()
                && OwnBeanPreference.asksForOneBean(descriptor)
                && host.getBeanNamesForType(requiredType, true, descriptor.isEager()).length == 0) {
            Object value = host.doResolveDependency(optional(descriptor), null, null, null);
            if (value != null && requiredType.isInstance(value)) {
                return Map.of(ObjectUtils.identityToString(value), value);
            }
        }
        return candidates;
    }

    private static DependencyDescriptor optional(DependencyDescriptor descriptor) {
        return new DependencyDescriptor(descriptor) {
            @Override
            public boolean isRequired() {
                return false;
            }
        };
    }
}
