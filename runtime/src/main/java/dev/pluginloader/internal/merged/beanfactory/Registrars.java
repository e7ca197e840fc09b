package dev.pluginloader.internal.merged.beanfactory;

import dev.pluginloader.internal.shared.spring.CallStack;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.annotation.AnnotatedGenericBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;

/**
 * What a feature's factory must know while the parser and registrars fill it. A registrar such as that of the auto-proxy
 * creator looks for the one definition that an application has and amends it, so it must find the host's.
 */
public final class Registrars {

    /** Marks a definition that the feature's own code registered, whatever its class. */
    public static final String REGISTERED_BY_FEATURE = Registrars.class.getName() + ".registeredByFeature";

    /** Each {@code @ImportHttpServices} adds its groups to this definition, which does not state its role. */
    private static final String HTTP_SERVICES = "httpServiceProxyRegistry";

    private final ListingBeanFactory beans;
    private final Predicate<String> ownClass;
    private final Set<String> components = new HashSet<>();
    private boolean running;

    Registrars(ListingBeanFactory beans, Predicate<String> ownClass) {
        this.beans = beans;
        this.ownClass = ownClass;
    }

    /** Runs code that registers definitions with the feature. */
    public void run(Runnable registrar) {
        running = true;
        try {
            registrar.run();
        } finally {
            running = false;
        }
    }

    public boolean isOwnClass(String className) {
        return ownClass.test(className);
    }

    /** The parser has not seen a plain component, and would define it again on meeting it as an import or a member. */
    public void refuseImportsOf(String className) {
        components.add(className);
    }

    /** Returns whether a definition is to be registered, and marks one that comes from the feature's code. */
    boolean admit(BeanDefinition definition) {
        if (running && !(definition instanceof AnnotatedBeanDefinition) && isFeatureCodeRunning()) {
            definition.setAttribute(REGISTERED_BY_FEATURE, true);
        }
        return !(running && isImportOfComponent(definition));
    }

    private boolean isImportOfComponent(BeanDefinition definition) {
        return Objects.requireNonNullElse(definition.getOriginatingBeanDefinition(), definition)
                        instanceof AnnotatedGenericBeanDefinition imported
                && components.contains(imported.getMetadata().getClassName());
    }

    /** Nothing in a definition tells a feature's registrar from a framework's, but the call stack does. */
    boolean isFeatureCodeRunning() {
        return CallStack.isRunning(ownClass, Registrars.class);
    }

    /** Returns whether a running registrar is to find the host's definition of that name. */
    boolean sharesDefinition(String beanName) {
        if (!running || beans.defines(beanName) || !beans.host.containsBeanDefinition(beanName)) {
            return false;
        }
        BeanDefinition definition = beans.host.getBeanDefinition(beanName);
        return (definition.getRole() == BeanDefinition.ROLE_INFRASTRUCTURE || beanName.equals(HTTP_SERVICES))
                && !(definition instanceof AnnotatedBeanDefinition);
    }
}
