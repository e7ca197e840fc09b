package dev.pluginloader.internal.export;

import dev.pluginloader.internal.context.FeatureBeanFactory;
import dev.pluginloader.internal.context.Host;
import dev.pluginloader.internal.plan.PlugIns;
import java.util.List;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.ResolvableType;

/**
 * The definition that stands in the host for a feature's bean, so that injection and Spring's own discovery find it.
 * It has no bean class, or the host would parse the feature's configuration again, and its scope fetches the bean from
 * the feature, so that the host does not initialise, proxy or destroy it a second time.
 */
final class Handle extends RootBeanDefinition {

    private final transient Export export;
    private final boolean singletonAspect;

    Handle(Export export) {
        this.export = export;
        RootBeanDefinition original = export.definition();
        this.singletonAspect = original.isSingleton() && PlugIns.isAspect(export.type());
        setScope(Host.FEATURE_SCOPE);
        setInstanceSupplier(export::handOut); // Only a look at a factory bean's type gets past the scope.
        setResourceDescription(export.context().feature().toString());
        setDescription(original.getDescription());
        setRole(original.getRole());
        setPrimary(original.isPrimary() && !export.isHidden());
        setFallback(original.isFallback() || export.isHidden()); // A look-up by type passes no export rule.
        setAutowireCandidate(original.isAutowireCandidate());
        setDefaultCandidate(original.isDefaultCandidate());
        if (original.getLazyInit() != null) {
            setLazyInit(original.getLazyInit());
        }
        for (String attribute : List.of(ORDER_ATTRIBUTE, AutoProxyUtils.PRESERVE_TARGET_CLASS_ATTRIBUTE)) {
            setAttribute(attribute, original.getAttribute(attribute));
        }
        copyAnnotations(original);
        FactoryBean<?> factory = export.factory();
        if (factory == null) {
            setTargetType(
                    export.genericType().resolve() == null
                            ? ResolvableType.forClass(Object.class)
                            : export.genericType());
        } else {
            setTargetType(factory.getClass());
            setAttribute(
                    FactoryBean.OBJECT_TYPE_ATTRIBUTE,
                    export.genericType().resolve() == null ? null : export.genericType());
            setSynthetic(true); // The feature has post-processed the product.
        }
    }

    private Handle(Handle original) {
        super(original);
        this.export = original.export;
        this.singletonAspect = original.singletonAspect;
    }

    /** Qualifiers and order may stand on the bean method, which for a scoped proxy is that of its target. */
    private void copyAnnotations(RootBeanDefinition original) {
        copyQualifiersFrom(original);
        String target = ScopedProxyUtils.getTargetBeanName(export.beanName());
        FeatureBeanFactory beans = export.context().beans();
        RootBeanDefinition annotated = beans.containsBeanDefinition(target)
                ? (RootBeanDefinition) beans.getMergedBeanDefinition(target)
                : original;
        setQualifiedElement(annotated.getQualifiedElement());
        setResolvedFactoryMethod(annotated.getResolvedFactoryMethod());
        setFactoryMethodName(null);
    }

    Export export() {
        return export;
    }

    /** Returns this handle with the type of the bean that an injection point gets, not that of its factory. */
    Handle asProduct() {
        if (export.factory() == null || export.genericType().resolve() == null) {
            return this;
        }
        Handle product = new Handle(this);
        product.setTargetType(export.genericType());
        return product;
    }

    /**
     * Unless the factory calls an aspect a singleton, Spring ignores its {@code Ordered} and parses its pointcuts anew
     * for each bean. The factory asks this too before it creates a bean, and only the caller tells the two apart.
     */
    @Override
    public boolean isSingleton() {
        return super.isSingleton()
                || (singletonAspect
                        && StackWalker.getInstance()
                                .walk(frames -> frames.skip(1)
                                        .limit(1)
                                        .anyMatch(
                                                caller -> caller.getMethodName().equals("isSingleton"))));
    }

    @Override
    public RootBeanDefinition cloneBeanDefinition() {
        return new Handle(this);
    }
}
