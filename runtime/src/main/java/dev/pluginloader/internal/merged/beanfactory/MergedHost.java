package dev.pluginloader.internal.merged.beanfactory;

import dev.pluginloader.internal.merged.properties.AnnotationPlaceholders;
import dev.pluginloader.internal.merged.properties.Owner;
import dev.pluginloader.internal.merged.properties.SharedProperties;
import dev.pluginloader.internal.plan.Catalog;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.type.classreading.CachingMetadataReaderFactory;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.ThrowingSupplier;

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

    public ConfigurableEnvironment environment() {
        return context.getEnvironment();
    }

    /** Returns whether the host has a value of its own for a key, and not only one that a feature shares. */
    public boolean sets(String key) {
        return SharedProperties.isSetByHost(ConfigurationPropertyName.of(key), environment());
    }

    /** Returns a class, or nothing in a host without its library. */
    public Optional<Class<?>> classNamed(String name) {
        return ClassUtils.isPresent(name, classLoader())
                ? Optional.of(ClassUtils.resolveClassName(name, classLoader()))
                : Optional.empty();
    }

    /** Reads a class without loading it. */
    public MetadataReader read(String className) {
        return ThrowingSupplier.of(() -> metadata.getMetadataReader(className)).get();
    }

    /** Returns whether any file on the class path matches a pattern. */
    public boolean hasFile(String pattern) {
        return ThrowingSupplier.of(() -> context.getResources("classpath*:" + pattern))
                        .get()
                        .length
                > 0;
    }

    /** Returns whether a definition of the host stands for a feature's bean. */
    public boolean isHandle(String beanName) {
        return beans.containsBeanDefinition(beanName)
                && beans.getBeanDefinition(beanName).hasAttribute(HANDLE);
    }

    /** Returns the types of all beans that are defined in the host, as far as they are known without creating any. */
    public Stream<Class<?>> beanTypes() {
        return Stream.of(beans.getBeanDefinitionNames()).flatMap(name -> Stream.ofNullable(beans.getType(name, false)));
    }

    public Owner ownerOf(Class<?> type) {
        return new Owner(catalog.ownerOf(type.getName()));
    }

    /** Returns whether a class is the host's or a feature's, and not a library's. */
    public boolean isOfApplication(String className) {
        return catalog.ownerOf(className) != null || scans(className);
    }

    public boolean scans(String className) {
        return isIn(basePackages, className);
    }

    private static boolean isIn(List<String> packages, String className) {
        return packages.stream().anyMatch(base -> className.startsWith(base + "."));
    }
}
