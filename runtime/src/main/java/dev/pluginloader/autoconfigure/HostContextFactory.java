package dev.pluginloader.autoconfigure;

import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.internal.merged.beanfactory.HostBeanFactory;
import java.lang.reflect.Constructor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.ApplicationContextFactory;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.util.ClassUtils;

/** Creates the context that Boot would, around a {@link HostBeanFactory}. A context of anybody else is left as it is. */
final class HostContextFactory implements ApplicationContextFactory, Ordered {

    @Override
    public @Nullable ConfigurableApplicationContext create(@Nullable WebApplicationType webType) {
        if (Objects.requireNonNull(ClassUtils.getDefaultClassLoader()).getResource(PrivatePaths.INDEX) == null) {
            return null;
        }
        for (ApplicationContextFactory factory : SpringFactoriesLoader.loadFactories(
                ApplicationContextFactory.class, ApplicationContextFactory.class.getClassLoader())) {
            ConfigurableApplicationContext usual =
                    factory instanceof HostContextFactory ? null : factory.create(webType);
            if (usual != null) {
                return factory.getClass().getName().startsWith("org.springframework.boot.") ? like(usual) : usual;
            }
        }
        return new AnnotationConfigApplicationContext(new HostBeanFactory());
    }

    /** The classes of the web contexts have other packages in Boot 3 than in Boot 4. */
    private static ConfigurableApplicationContext like(ConfigurableApplicationContext usual) {
        Constructor<? extends ConfigurableApplicationContext> constructor =
                ClassUtils.getConstructorIfAvailable(usual.getClass(), DefaultListableBeanFactory.class);
        return constructor == null ? usual : BeanUtils.instantiateClass(constructor, new HostBeanFactory());
    }

    /** Ahead of Boot's factories, which have no order. */
    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE - 1;
    }
}
