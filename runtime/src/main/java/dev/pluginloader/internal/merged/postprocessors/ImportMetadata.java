package dev.pluginloader.internal.merged.postprocessors;

import dev.pluginloader.internal.shared.spring.ParserInternals;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.beans.PropertyValues;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.annotation.ImportAware;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ClassUtils;

/**
 * Tells an {@link ImportAware} class who imported it. Spring keeps that in one registry a context, but a feature is
 * parsed twice and some of its definitions move to the host, so here each definition carries its own.
 */
public record ImportMetadata(DefaultListableBeanFactory beans)
        implements InstantiationAwareBeanPostProcessor, UnsharedPostProcessor {

    private static final String IMPORTER = ImportMetadata.class.getName() + ".importer";

    /** Moves what the parser just recorded onto the definitions. */
    public static void takeFromParser(DefaultListableBeanFactory beans) {
        Function<String, Optional<AnnotationMetadata>> importers = ParserInternals.takeImporters(beans);
        for (String beanName : beans.getBeanDefinitionNames()) {
            if (beans.getBeanDefinition(beanName) instanceof AnnotatedBeanDefinition definition
                    && definition.getFactoryMethodName() == null
                    && !definition.hasAttribute(IMPORTER)) {
                importers
                        .apply(definition.getMetadata().getClassName())
                        .ifPresent(importer -> definition.setAttribute(IMPORTER, importer));
            }
        }
    }

    /** A configuration class with intercepted bean methods needs its factory before anything is injected. */
    @Override
    public PropertyValues postProcessProperties(PropertyValues values, Object bean, String beanName) {
        if (bean instanceof BeanFactoryAware aware
                && bean.getClass().getName().contains(ClassUtils.CGLIB_CLASS_SEPARATOR)) {
            aware.setBeanFactory(beans);
        }
        return values;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String beanName) {
        if (bean instanceof ImportAware aware
                && beans.containsBeanDefinition(beanName)
                && beans.getBeanDefinition(beanName).getAttribute(IMPORTER) instanceof AnnotationMetadata importer) {
            aware.setImportMetadata(importer);
        }
        return bean;
    }
}
