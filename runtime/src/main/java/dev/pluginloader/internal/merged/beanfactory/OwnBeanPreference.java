package dev.pluginloader.internal.merged.beanfactory;

import dev.pluginloader.internal.shared.spring.FactoryInternals;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/**
 * Resolves a single injection point to the feature's own bean where there is one. A plain child factory weighs its
 * beans and its parent's alike, so a bean of the same type anywhere in the host would make the feature's ambiguous.
 */
record OwnBeanPreference(FeatureBeanFactory beans) {

    /** Returns the feature's bean for an injection point, or null if it takes Spring's search to tell. */
    @Nullable
    String choose(DependencyDescriptor point, @Nullable String requester) {
        if (!asksForOneBean(point) || beans.getAutowireCandidateResolver().getSuggestedValue(point) != null) {
            return null;
        }
        Map<String, Object> candidates = new LinkedHashMap<>();
        for (String name : beans.ownBeanNamesForType(point.getDependencyType(), point.isEager())) {
            if (isOwnChoice(name) && !isSelf(name, requester) && beans.isAutowireCandidate(name, point)) {
                candidates.put(name, Objects.requireNonNullElse(beans.getType(name), Object.class));
            }
        }
        String chosen = candidates.isEmpty() ? null : beans.determineAutowireCandidate(candidates, point);
        if (chosen == null && candidates.size() > 1 && point.isRequired()) {
            point.resolveNotUnique(point.getResolvableType(), candidates);
        }
        return chosen;
    }

    /** Lets Spring choose among the feature's candidates, or among all if none is the feature's. */
    @Nullable
    String among(Map<String, Object> candidates, Function<Map<String, Object>, @Nullable String> choice) {
        Map<String, Object> own = new LinkedHashMap<>(candidates);
        own.keySet().removeIf(name -> !isOwnChoice(name));
        return own.size() == 1 ? own.keySet().iterator().next() : choice.apply(own.isEmpty() ? candidates : own);
    }

    static boolean asksForOneBean(DependencyDescriptor point) {
        Class<?> type = point.getDependencyType();
        return point.usesStandardBeanLookup()
                && !(type.isArray() || Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type));
    }

    private boolean isOwnChoice(String name) {
        String beanName = beans.canonicalName(BeanFactoryUtils.transformedBeanName(name));
        return beans.defines(beanName) && !beans.getBeanDefinition(beanName).isFallback();
    }

    private boolean isSelf(String name, @Nullable String requester) {
        BeanDefinition definition = beans.getBeanDefinition(BeanFactoryUtils.transformedBeanName(name));
        return requester != null && (name.equals(requester) || requester.equals(definition.getFactoryBeanName()));
    }

    /** An injection point whose bean is chosen. A bean method that returned null takes Spring's long way. */
    static final class Resolved extends DependencyDescriptor {

        private final DependencyDescriptor original;
        private final String beanName;

        Resolved(DependencyDescriptor original, String beanName) {
            super(original);
            this.original = original;
            this.beanName = beanName;
        }

        /** An {@code ObjectProvider} says what it wants by overriding this method and the next. */
        @Override
        public boolean isRequired() {
            return original.isRequired();
        }

        @Override
        public @Nullable Object resolveNotUnique(ResolvableType type, Map<String, Object> candidates) {
            return original.resolveNotUnique(type, candidates);
        }

        @Override
        public @Nullable Object resolveShortcut(BeanFactory beanFactory) {
            Object bean = beanFactory.getBean(beanName);
            return ClassUtils.isAssignableValue(getDependencyType(), bean) && !FactoryInternals.isNullBean(bean)
                    ? bean
                    : null;
        }
    }
}
