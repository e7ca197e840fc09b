package dev.pluginloader.internal.merged.export;

import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.shared.spring.ParserInternals;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.util.StringUtils;

/** Carries what factory post-processors have done to a {@link Handle} over to the definition that the bean is made from. */
final class DefinitionEdits {

    private record Attribute<V>(
            Function<AbstractBeanDefinition, @Nullable V> getter, BiConsumer<AbstractBeanDefinition, V> setter) {

        /** Sets the value of an edited definition on a target, if it is not the value from before the edit. */
        @SuppressWarnings("NullAway") // A setter takes back what its getter has returned.
        void copy(AbstractBeanDefinition edited, AbstractBeanDefinition before, AbstractBeanDefinition target) {
            V value = getter.apply(edited);
            if (!Objects.deepEquals(value, getter.apply(before))) {
                setter.accept(target, value);
            }
        }
    }

    /** The attributes that a handle has in common with its bean's definition. */
    private static final List<Attribute<?>> MIRRORED = List.of(
            new Attribute<>(AbstractBeanDefinition::isAbstract, AbstractBeanDefinition::setAbstract),
            new Attribute<>(AbstractBeanDefinition::isAutowireCandidate, AbstractBeanDefinition::setAutowireCandidate),
            new Attribute<>(AbstractBeanDefinition::isDefaultCandidate, AbstractBeanDefinition::setDefaultCandidate),
            new Attribute<>(AbstractBeanDefinition::getDescription, AbstractBeanDefinition::setDescription),
            new Attribute<>(
                    AbstractBeanDefinition::getDestroyMethodNames, AbstractBeanDefinition::setDestroyMethodNames),
            new Attribute<>(
                    AbstractBeanDefinition::isEnforceDestroyMethod, AbstractBeanDefinition::setEnforceDestroyMethod),
            new Attribute<>(AbstractBeanDefinition::isEnforceInitMethod, AbstractBeanDefinition::setEnforceInitMethod),
            new Attribute<>(AbstractBeanDefinition::isFallback, AbstractBeanDefinition::setFallback),
            new Attribute<>(AbstractBeanDefinition::getInitMethodNames, AbstractBeanDefinition::setInitMethodNames),
            new Attribute<>(AbstractBeanDefinition::getLazyInit, AbstractBeanDefinition::setLazyInit),
            new Attribute<>(AbstractBeanDefinition::isPrimary, AbstractBeanDefinition::setPrimary),
            new Attribute<>(AbstractBeanDefinition::getRole, AbstractBeanDefinition::setRole),
            new Attribute<>(AbstractBeanDefinition::getScope, AbstractBeanDefinition::setScope));

    /** The attributes that only say how the bean is made. A handle starts without them, or the host would act on them. */
    private static final List<Attribute<?>> OF_CREATION = List.of(
            new Attribute<>(AbstractBeanDefinition::getAutowireMode, AbstractBeanDefinition::setAutowireMode),
            new Attribute<>(AbstractBeanDefinition::isBackgroundInit, AbstractBeanDefinition::setBackgroundInit),
            new Attribute<>(AbstractBeanDefinition::getDependencyCheck, AbstractBeanDefinition::setDependencyCheck),
            new Attribute<>(AbstractBeanDefinition::getFactoryBeanName, AbstractBeanDefinition::setFactoryBeanName),
            new Attribute<>(AbstractBeanDefinition::getFactoryMethodName, AbstractBeanDefinition::setFactoryMethodName),
            new Attribute<>(
                    AbstractBeanDefinition::isLenientConstructorResolution,
                    AbstractBeanDefinition::setLenientConstructorResolution),
            new Attribute<>(
                    AbstractBeanDefinition::isNonPublicAccessAllowed,
                    AbstractBeanDefinition::setNonPublicAccessAllowed));

    private static final RootBeanDefinition BLANK = new RootBeanDefinition();
    private static final Set<String> OF_HANDLE =
            Set.of(MergedHost.HANDLE, FactoryBean.OBJECT_TYPE_ATTRIBUTE, ParserInternals.PARSED);

    private DefinitionEdits() {}

    static void copyToHandle(Export export, AbstractBeanDefinition handle) {
        RootBeanDefinition original = export.definition();
        for (Attribute<?> attribute : MIRRORED) {
            attribute.copy(original, BLANK, handle);
        }
        if (original.getScope() != null && original.getScope().contains("${")) {
            handle.setScope(export.context().getEnvironment().resolvePlaceholders(original.getScope()));
        }
        if (export.isHidden()) { // A look-up by type passes no export rule.
            handle.setPrimary(false);
            handle.setFallback(true);
        }
    }

    static List<@Nullable Object> mirroredValues(AbstractBeanDefinition definition) {
        List<@Nullable Object> values = new ArrayList<>(MIRRORED.size());
        MIRRORED.forEach(attribute -> values.add(attribute.getter().apply(definition)));
        return values;
    }

    /** Returns whether the edits may have changed the bean's type. */
    static boolean apply(Handle handle) {
        Export export = handle.export();
        AbstractBeanDefinition own =
                (AbstractBeanDefinition) export.context().beans().getBeanDefinition(export.beanName());
        List<@Nullable Object> now = mirroredValues(handle);
        for (int index = 0; index < now.size(); index++) {
            if (!Objects.deepEquals(now.get(index), handle.unedited().get(index))) {
                MIRRORED.get(index).copy(handle, own, own);
            }
        }
        for (Attribute<?> attribute : OF_CREATION) {
            attribute.copy(handle, BLANK, own);
        }
        own.setDependsOn(StringUtils.concatenateStringArrays(own.getDependsOn(), handle.getDependsOn()));
        own.copyQualifiersFrom(handle);
        if (handle.hasPropertyValues()) {
            own.getPropertyValues().addPropertyValues(handle.getPropertyValues());
        }
        if (handle.hasConstructorArgumentValues()) {
            own.getConstructorArgumentValues().addArgumentValues(handle.getConstructorArgumentValues());
        }
        if (handle.hasMethodOverrides()) {
            own.getMethodOverrides().addOverrides(handle.getMethodOverrides());
        }
        for (String name : handle.attributeNames()) {
            if (!OF_HANDLE.contains(name)) {
                own.setAttribute(name, handle.getAttribute(name));
            }
        }
        handle.replacedSupplier().ifPresent(own::setInstanceSupplier);
        handle.replacedClassName().ifPresent(own::setBeanClassName);
        return handle.replacedClassName().isPresent() || handle.getFactoryMethodName() != null;
    }
}
