package dev.pluginloader.internal.merged.export;

import dev.pluginloader.internal.merged.beanfactory.FeatureBeanFactory;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.plan.Catalog;
import dev.pluginloader.internal.shared.visibility.DiscoveredBeanTypes;
import dev.pluginloader.internal.shared.visibility.ExportRules;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** One bean of a feature, as the host sees it. */
public final class Export {

    private final FeatureContext context;
    private final ExportRules rules;
    private final String beanName;
    private final boolean hidden;
    private final @Nullable FactoryBean<?> factory;
    private final Set<Class<?>> indirectUsers = new CopyOnWriteArraySet<>();
    private volatile ResolvableType type;
    private volatile boolean handedOut;
    private volatile boolean withdrawable;

    Export(FeatureContext context, Catalog catalog, String beanName) {
        this.context = context;
        this.rules = new ExportRules(context.feature(), catalog);
        this.beanName = beanName;
        FeatureBeanFactory beans = context.beans();
        String target = ScopedProxyUtils.getTargetBeanName(beanName);
        boolean scopedProxy = beans.defines(target);
        this.type = typeOf(scopedProxy ? target : beanName);
        this.hidden = rules.hides(beanName, type.toClass());
        this.factory = !scopedProxy && beans.isFactoryBean(beanName) ? FactoryBeanView.of(beans, beanName) : null;
    }

    /** Predicts the type, with its generics, and creates nothing to find out. */
    private ResolvableType typeOf(String name) {
        FeatureBeanFactory beans = context.beans();
        Class<?> predicted = beans.getType(name, false);
        if (predicted == null) {
            return ResolvableType.NONE;
        }
        ResolvableType declared = beans.getMergedBeanDefinition(name).getResolvableType();
        if (beans.isFactoryBean(name)) {
            declared = declared.as(FactoryBean.class).getGeneric();
        }
        Class<?> userClass = ClassUtils.getUserClass(predicted);
        return declared.resolve() == userClass ? declared : ResolvableType.forClass(userClass);
    }

    /** Takes the class of the singleton as its type, if Spring discovers beans of that class. Returns whether it did. */
    boolean takeDiscoveredType() {
        Optional<Class<?>> actual = existing()
                .filter(bean -> !(bean instanceof FactoryBean<?>))
                .<Class<?>>map(ClassUtils::getUserClass)
                .filter(found -> found != type() && !found.isSynthetic() && found.getTypeParameters().length == 0)
                .filter(DiscoveredBeanTypes::isDiscovered);
        actual.ifPresent(found -> type = ResolvableType.forClass(found));
        return actual.isPresent();
    }

    public String beanName() {
        return beanName;
    }

    public String hostName() {
        return context.beans().hostName(beanName);
    }

    public Class<?> type() {
        return type.toClass();
    }

    /** Returns whether the bean has a type by which others can inject it. */
    public boolean isExported() {
        return exportedType().isPresent();
    }

    public Optional<Class<?>> exportedType() {
        return hidden ? Optional.empty() : rules.apiOf(type());
    }

    /** Returns whether the host has asked for the bean. This is not tracked once it is {@link StartedSingletons registered}. */
    public boolean isHandedOut() {
        return handedOut;
    }

    /** Returns the classes that reached for the bean in a way that Spring may not record, such as by a provider. */
    public Set<Class<?>> indirectUsers() {
        return Collections.unmodifiableSet(indirectUsers);
    }

    void offeredIndirectlyTo(Class<?> user) {
        indirectUsers.add(user);
    }

    /** Returns the bean if it is a singleton and exists. A factory bean stands for itself, not for its product. */
    public Optional<Object> existing() {
        return Optional.ofNullable(context.beans().getSingleton(beanName));
    }

    boolean isInjectableAs(Class<?> required) {
        return DiscoveredBeanTypes.isCollectedAs(required)
                || (required == Object.class ? isExported() : !hidden && rules.isApi(required));
    }

    /** Returns whether a class is of the same feature. The host creates some, such as validators and entity listeners. */
    boolean belongsToSameFeatureAs(Class<?> requester) {
        return rules.owns(requester);
    }

    /** Returns whether the bean holds properties of a class that the host or a sibling may bind too. */
    boolean isSharedProperties() {
        return !rules.owns(type())
                && definition().getFactoryMethodName() == null
                && type().isAnnotationPresent(ConfigurationProperties.class);
    }

    public boolean isHidden() {
        return hidden;
    }

    /** Returns whether the host needs a handle: a hidden bean has one only if Spring must discover it. */
    boolean needsHandle() {
        return !hidden || DiscoveredBeanTypes.isDiscovered(type());
    }

    ResolvableType genericType() {
        return type;
    }

    @Nullable
    FactoryBean<?> factory() {
        return factory;
    }

    public FeatureContext context() {
        return context;
    }

    RootBeanDefinition definition() {
        return (RootBeanDefinition) context.beans().getMergedBeanDefinition(beanName);
    }

    /** While its feature may yet fail, the host must not start it by itself, so it does not pass for a singleton. */
    public void setWithdrawable(boolean value) {
        withdrawable = value;
    }

    boolean isWithdrawable() {
        return withdrawable;
    }

    Object handOut(Object @Nullable [] arguments) {
        context.beans().dropIfDestroyedInHost(beanName);
        Object bean = arguments == null || factory != null
                ? instance()
                : context.beans().getBean(beanName, arguments);
        handedOut = true;
        return bean;
    }

    Object instance() {
        return factory != null ? factory : context.beans().getBean(beanName);
    }
}
