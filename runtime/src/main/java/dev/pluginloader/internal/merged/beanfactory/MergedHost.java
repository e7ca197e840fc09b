package dev.pluginloader.internal.merged.beanfactory;

import dev.pluginloader.internal.merged.properties.AnnotationPlaceholders;
import dev.pluginloader.internal.plan.Catalog;
import java.util.List;
import java.util.Objects;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.type.classreading.CachingMetadataReaderFactory;
import org.springframework.core.type.classreading.MetadataReaderFactory;

/** The host's context, with what all features of that host share. */
public record MergedHost(
        ConfigurableApplicationContext context,
        DefaultListableBeanFactory beans,
        Catalog catalog,
        List<String> basePackages,

        CreationLocks locks,
        Creations.Stopwatch stopwatch,
        AnnotationPlaceholders placeholders,
        MetadataReaderFactory metadata) {

    /** Marks the definitions that stand in the host for the beans of features. */
    public static final String HANDLE = "pluginloader.handle";

    public static MergedHost of(ConfigurableApplicationContext context) {
        DefaultListableBeanFactory beans = (DefaultListableBeanFactory) context.getBeanFactory();
        Catalog catalog = Catalog.of(context);
        List<String> basePackages = basePackagesOf(beans);
        return new MergedHost(
                context,
                beans,
                catalog,
                basePackages,
                new CreationLocks(),
                new Creations.Stopwatch(),
                new AnnotationPlaceholders(
                        context, className -> catalog.ownerOf(className) != null || isIn(basePackages, className)),
                new CachingMetadataReaderFactory(context));
    }

    /** Asking creates the bean that holds the packages, so it is defined anew: the features have more to add. */
    private static List<String> basePackagesOf(DefaultListableBeanFactory beans) {
        if (!AutoConfigurationPackages.has(beans)) {
            return List.of();
        }
        List<String> packages = List.copyOf(AutoConfigurationPackages.get(beans));
        String beanName = AutoConfigurationPackages.class.getName();
        BeanDefinition definition = beans.getBeanDefinition(beanName);
        beans.removeBeanDefinition(beanName);
        beans.registerBeanDefinition(beanName, definition);
        return packages;
    }

    public ClassLoader classLoader() {
        return Objects.requireNonNull(context.getClassLoader());
    }

    public boolean scans(String className) {
        return isIn(basePackages, className);
    }

    private static boolean isIn(List<String> packages, String className) {
        return packages.stream().anyMatch(base -> className.startsWith(base + "."));
    }
}
