package dev.pluginloader.internal.shared.spring;

import java.util.function.Consumer;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextAware;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.ObjectUtils;

/**
 * Reaches the child context that Boot makes for a management port. Boot's hook for that is a file on the class path,
 * which a standalone feature does not see of the starter. So this adds a class to the private list of Boot's
 * {@code ManagementContextFactory}, and fails the start if a management context comes up without that class.
 */
public final class ManagementContexts {

    private static final String CLASSES = "autoConfigurationClasses";

    private ManagementContexts() {}

    /** Has the customizer called with the management context of a parent, before its configuration is read. */
    public static void customize(
            ConfigurableApplicationContext parent, Consumer<ConfigurableApplicationContext> customizer) {
        parent.getBeanFactory().registerSingleton(Customizer.class.getName(), new Customizer(customizer));
        parent.getBeanFactory().addBeanPostProcessor(new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String beanName) {
                if (SpringInternals.isA(bean, "ManagementContextFactory")) {
                    Class<?>[] classes = new PrivateField<Class<?>[]>(CLASSES).require(bean);
                    new DirectFieldAccessor(bean)
                            .setPropertyValue(CLASSES, ObjectUtils.addObjectToArray(classes, Hook.class));
                }
                return bean;
            }
        });
        parent.addApplicationListener(event -> {
            if (event instanceof ContextRefreshedEvent refreshed
                    && isUnreached(refreshed.getApplicationContext(), parent)) {
                throw SpringInternals.unsupported(
                        "makes its management context without a ManagementContextFactory", null);
            }
        });
    }

    private static boolean isUnreached(ApplicationContext child, ApplicationContext parent) {
        return parent.equals(child.getParent())
                && SpringInternals.isA(child, "WebServerApplicationContext")
                && "management".equals(SpringInternals.call(child, "getServerNamespace"))
                && child.getBeanNamesForType(Hook.class).length == 0;
    }

    private record Customizer(Consumer<ConfigurableApplicationContext> action) {}

    static final class Hook implements BeanDefinitionRegistryPostProcessor, ApplicationContextAware, PriorityOrdered {

        @Override
        public void setApplicationContext(ApplicationContext management) {
            management
                    .getBean(Customizer.class.getName(), Customizer.class)
                    .action()
                    .accept((ConfigurableApplicationContext) management);
        }

        @Override
        public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {}

        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }
    }
}
