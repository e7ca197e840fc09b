package dev.pluginloader.internal.shared.spring;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;

/**
 * The definition of a bean that another factory creates, initialises and destroys. Spring has no such notion. Only a
 * custom scope keeps a factory from doing that work, but discovery code passes over what is not a singleton. So this
 * definition has its bean's scope for every caller but {@code AbstractBeanFactory.doGetBean}, which gets a {@link
 * ForeignBeanScope}. That rests on the order of the calls in that method, which {@link #verifySupported} checks.
 */
public class ForeignBeanDefinition extends RootBeanDefinition {

    private final transient ForeignBeanScope scope;
    private transient volatile boolean mayBeFetched;

    protected ForeignBeanDefinition(ForeignBeanScope scope) {
        this.scope = scope;
    }

    protected ForeignBeanDefinition(ForeignBeanDefinition original) {
        super(original);
        this.scope = original.scope;
    }

    /** Returns whether the bean has been registered with this definition's factory as a singleton. */
    protected boolean isRegistered() {
        return false;
    }

    /** Returns whether a search for singletons may find the bean. */
    protected boolean passesForSingleton() {
        return true;
    }

    /** {@code doGetBean} asks this first, and a search by type does not. That spares searches a look at the call stack. */
    @Override
    public final String @Nullable [] getDependsOn() {
        mayBeFetched = true;
        return super.getDependsOn();
    }

    /** {@code doGetBean} asks this next, then {@link #isPrototype} and {@link #getScope}. */
    @Override
    public final boolean isSingleton() {
        if (mayBeFetched && !isRegistered() && CallStack.isCalledByGetBean()) {
            scope.beginFetch();
            return false;
        }
        return super.isSingleton() && passesForSingleton();
    }

    @Override
    public final boolean isPrototype() {
        return super.isPrototype() && !scope.isFetching();
    }

    @Override
    public final @Nullable String getScope() {
        return scope != null && scope.isFetching() ? ForeignBeanScope.NAME : super.getScope();
    }

    @Override
    public RootBeanDefinition cloneBeanDefinition() {
        return new ForeignBeanDefinition(this);
    }

    /** Fetches one bean through a factory that is still empty, and refuses a Spring that would treat it as its own. */
    public static void verifySupported(DefaultListableBeanFactory empty) {
        Object argument = new Object();
        ForeignBeanScope scope = new ForeignBeanScope((name, arguments) -> arguments == null ? name : arguments[0]);
        ForeignBeanDefinition definition = new ForeignBeanDefinition(scope);
        definition.setTargetType(Object.class);
        definition.setInstanceSupplier(Object::new);
        RuntimeException cause = null;
        try {
            empty.registerScope(ForeignBeanScope.NAME, scope);
            empty.registerBeanDefinition("probe", definition);
            if (argument.equals(empty.getBean("probe", argument))
                    && empty.isSingleton("probe")
                    && !empty.containsSingleton("probe")) {
                return;
            }
        } catch (RuntimeException ex) {
            cause = ex;
        }
        throw SpringInternals.unsupported(
                "gets a bean in another way, and would initialise a feature's beans twice", cause);
    }
}
