package dev.pluginloader.internal.merged.export;

import dev.pluginloader.internal.merged.beanfactory.FeatureBeanFactory;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.shared.spring.ForeignBeanDefinition;
import dev.pluginloader.internal.shared.spring.ForeignBeanScope;
import dev.pluginloader.internal.shared.spring.ParserInternals;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.ResolvableType;

/**
 * The definition that stands in the host for a feature's bean, so that injection and Spring's own discovery find it.
 * It answers as the bean's own definition would, with two exceptions. It has no class name while the host's parser
 * runs, or that would parse the feature's configuration again. And the host fetches the bean from the feature, and does
 * not initialise, proxy or destroy it a second time.
 */
final class Handle extends ForeignBeanDefinition {

    private final transient Export export;
    private final transient BooleanSupplier hostIsParsed;
    private final transient Supplier<?> supplier;
    private final transient List<@Nullable Object> unedited;
    private final @Nullable String className;

    Handle(Export export, ForeignBeanScope scope, BooleanSupplier hostIsParsed) {
        super(scope);
        this.export = export;
        this.hostIsParsed = hostIsParsed;
        this.supplier = () -> export.handOut(null); // Only a look at a factory bean's type gets past the scope.
        RootBeanDefinition original = export.definition();
        this.className = export.factory() == null && original.getFactoryMethodName() == null
                ? export.type().getName()
                : null;
        setAttribute(MergedHost.HANDLE, true);
        setInstanceSupplier(supplier);
        setResourceDescription(export.context().feature().toString());
        DefinitionEdits.copyToHandle(export, this);
        this.unedited = DefinitionEdits.mirroredValues(this);
        for (String attribute : List.of(ORDER_ATTRIBUTE, AutoProxyUtils.PRESERVE_TARGET_CLASS_ATTRIBUTE)) {
            Optional.ofNullable(original.getAttribute(attribute)).ifPresent(value -> setAttribute(attribute, value));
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
        this.hostIsParsed = original.hostIsParsed;
        this.supplier = original.supplier;
        this.unedited = original.unedited;
        this.className = original.className;
        setBeanClassName(null); // The copy must not load a class by it.
    }

    /** Qualifiers and order may stand on the bean method, which for a scoped proxy is that of its target. */
    private void copyAnnotations(RootBeanDefinition original) {
        copyQualifiersFrom(original);
        String target = ScopedProxyUtils.getTargetBeanName(export.beanName());
        FeatureBeanFactory beans = export.context().beans();
        RootBeanDefinition annotated =
                beans.defines(target) ? (RootBeanDefinition) beans.getMergedBeanDefinition(target) : original;
        setQualifiedElement(annotated.getQualifiedElement());
        setResolvedFactoryMethod(annotated.getResolvedFactoryMethod());
        setFactoryMethodName(null);
    }

    Export export() {
        return export;
    }

    /** Returns the {@link DefinitionEdits#mirroredValues values} that it was made with. */
    List<@Nullable Object> unedited() {
        return unedited;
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

    @Override
    public @Nullable String getBeanClassName() {
        return hostIsParsed.getAsBoolean() && export.type() != Object.class ? className : null;
    }

    /**
     * A {@code ConfigurationClassPostProcessor} that runs later skips a definition with this mark. Boot 3's {@code
     * MockitoPostProcessor} expects a class name wherever it finds the mark.
     */
    @Override
    public @Nullable Object getAttribute(String name) {
        return name.equals(ParserInternals.PARSED) && getBeanClassName() != null ? "lite" : super.getAttribute(name);
    }

    /** Returns the class that a factory post-processor has put in the place of the bean's. */
    Optional<String> replacedClassName() {
        return Optional.ofNullable(super.getBeanClassName()).filter(name -> !name.equals(className));
    }

    /** Returns the supplier that a factory post-processor has set. */
    Optional<Supplier<?>> replacedSupplier() {
        return Optional.<Supplier<?>>ofNullable(getInstanceSupplier()).filter(set -> !set.equals(supplier));
    }

    @Override
    protected boolean isRegistered() {
        return export.context().beans().isRegisteredWithHost(export.beanName());
    }

    @Override
    protected boolean passesForSingleton() {
        return !export.isWithdrawable();
    }

    @Override
    public RootBeanDefinition cloneBeanDefinition() {
        return new Handle(this);
    }
}
