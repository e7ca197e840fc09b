package dev.pluginloader.internal.merged.database;

import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.shared.spring.ParserInternals;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.autoconfigure.data.AbstractRepositoryConfigurationSourceSupport;
import org.springframework.context.annotation.FullyQualifiedAnnotationBeanNameGenerator;
import org.springframework.core.type.AnnotationMetadata;

/**
 * Finds a feature's JPA repositories where the host has {@code @EnableJpaRepositories} for its own packages. That
 * switches off Boot's search, on which the feature relied when it ran alone.
 */
public final class JpaRepositories {

    private static final String MARKER =
            "org.springframework.data.jpa.repository.config.JpaRepositoryConfigExtension#0";

    private JpaRepositories() {}

    public static void defineIfBootDidNot(FeatureContext feature, MergedHost host) {
        if (host.beans().containsBeanDefinition(MARKER)
                && !feature.containsBeanDefinition(MARKER)
                && !hasOwnAnnotation(feature)) {
            ParserInternals.jpaRepositoriesRegistrar(host.classLoader())
                    .ifPresent(registrar -> run(registrar, feature));
        }
    }

    private static boolean hasOwnAnnotation(FeatureContext feature) {
        return feature.declaredClasses()
                .anyMatch(type ->
                        type.isAnnotated("org.springframework.data.jpa.repository.config.EnableJpaRepositories"));
    }

    private static void run(Class<?> registrarClass, FeatureContext feature) {
        DefaultListableBeanFactory packages = new DefaultListableBeanFactory();
        AutoConfigurationPackages.register(
                packages, feature.feature().packages().toArray(String[]::new));
        AbstractRepositoryConfigurationSourceSupport registrar =
                BeanUtils.instantiateClass(registrarClass, AbstractRepositoryConfigurationSourceSupport.class);
        registrar.setBeanFactory(packages);
        registrar.setEnvironment(feature.getEnvironment());
        registrar.setResourceLoader(feature);
        feature.define(() -> registrar.registerBeanDefinitions(
                AnnotationMetadata.introspect(registrar.getClass()),
                feature.beans(),
                FullyQualifiedAnnotationBeanNameGenerator.INSTANCE));
    }
}
