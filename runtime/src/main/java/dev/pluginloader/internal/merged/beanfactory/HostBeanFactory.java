package dev.pluginloader.internal.merged.beanfactory;

import java.lang.reflect.ParameterizedType;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.SmartInstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.core.ResolvableType;

/**
 * Gives the answers of Spring's factory, sooner. Boot searches by type some 400 times in a start, and Spring works out the
 * type of every bean for each search. This factory keeps the supertypes of the features' beans until they can have changed.
 * A host with another factory works too.
 */
public final class HostBeanFactory extends DefaultListableBeanFactory {

    private static final Set<Class<?>> UNKNOWN = Set.of();

    private final Map<String, Set<Class<?>>> supertypes = new ConcurrentHashMap<>();
    private final AtomicInteger changes = new AtomicInteger();

    @Override
    protected boolean isTypeMatch(String name, ResolvableType type, boolean allowFactoryBeanInit) {
        Set<Class<?>> known = supertypesOf(name);
        boolean ruledOut = !known.isEmpty()
                && !known.contains(type.toClass())
                && (type.getType() instanceof Class<?> || type.getType() instanceof ParameterizedType);
        return !ruledOut && super.isTypeMatch(name, type, allowFactoryBeanInit);
    }

    private Set<Class<?>> supertypesOf(String name) {
        Set<Class<?>> known = supertypes.get(name);
        if (known == null && containsBeanDefinition(name)) {
            int before = changes.get();
            known = lookUpSupertypes(name);
            supertypes.put(name, known);
            if (changes.get() != before) { // Another thread may have made the answer obsolete.
                supertypes.remove(name);
            }
        }
        return known == null ? UNKNOWN : known;
    }

    /** A factory bean's product, an array and a boxed value match more types than their classes tell. */
    private Set<Class<?>> lookUpSupertypes(String name) {
        boolean plainHandle = getBeanDefinition(name).hasAttribute(MergedHost.HANDLE) && !isFactoryBean(name);
        Class<?> type = plainHandle ? getType(name, false) : null;
        return type == null || type.isArray() || type.getClassLoader() == null
                ? UNKNOWN
                : Set.copyOf(addSupertypes(type, new HashSet<>(Set.of(Object.class))));
    }

    private static Set<Class<?>> addSupertypes(@Nullable Class<?> type, Set<Class<?>> found) {
        if (type != null && found.add(type)) {
            addSupertypes(type.getSuperclass(), found);
            for (Class<?> implemented : type.getInterfaces()) {
                addSupertypes(implemented, found);
            }
        }
        return found;
    }

    /** Call this when a feature has created the bean, since post-processors then predict the type of its proxy. */
    void forgetType(String name) {
        changes.incrementAndGet();
        supertypes.remove(name);
    }

    private void forgetTypes() {
        changes.incrementAndGet();
        supertypes.clear();
    }

    @Override
    public void registerBeanDefinition(String name, BeanDefinition definition) {
        super.registerBeanDefinition(name, definition);
        forgetType(name);
    }

    @Override
    protected void addSingleton(String name, Object singleton) {
        super.addSingleton(name, singleton);
        forgetType(name);
    }

    /** Spring also calls this when it removes a definition. */
    @Override
    protected void removeSingleton(String name) {
        super.removeSingleton(name);
        forgetType(name);
    }

    @Override
    public void clearMetadataCache() {
        super.clearMetadataCache();
        forgetTypes();
    }

    @Override
    public void addBeanPostProcessor(BeanPostProcessor processor) {
        super.addBeanPostProcessor(processor);
        forgetTypesIfPredictedBy(processor);
    }

    @Override
    public void addBeanPostProcessors(Collection<? extends BeanPostProcessor> processors) {
        super.addBeanPostProcessors(processors);
        processors.forEach(this::forgetTypesIfPredictedBy);
    }

    private void forgetTypesIfPredictedBy(BeanPostProcessor processor) {
        if (processor instanceof SmartInstantiationAwareBeanPostProcessor) {
            forgetTypes();
        }
    }
}
