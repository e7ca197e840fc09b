package dev.pluginloader.internal.merged.definitions;

import dev.pluginloader.internal.merged.beanfactory.FeatureBeanFactory;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.PlaceholderConfigurerSupport;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;

/**
 * Runs a feature's factory post-processors, in the two steps that Spring takes in one. They see the definitions of the whole
 * application, but for a library's scanner and a placeholder configurer, which work with the feature's properties.
 */
public final class FactoryPostProcessors {

    private FactoryPostProcessors() {}

    /** Returns whether there were any. */
    static boolean postProcessRegistry(FeatureBeanFactory beans) {
        Set<String> done = new HashSet<>();
        List<BeanDefinitionRegistryPostProcessor> next;
        do {
            next = notYetIn(done, BeanDefinitionRegistryPostProcessor.class, beans);
            for (BeanDefinitionRegistryPostProcessor processor : next) {
                Runnable step = () -> beans.registrars().run(() -> processor.postProcessBeanDefinitionRegistry(beans));
                if (beans.registrars().isOwnClass(processor.getClass().getName())) {
                    beans.postProcess(step);
                } else {
                    step.run();
                }
            }
        } while (!next.isEmpty());
        return !done.isEmpty();
    }

    public static boolean existIn(FeatureBeanFactory beans) {
        return beans.ownBeanNamesForType(BeanFactoryPostProcessor.class, false).length > 0;
    }

    public static void postProcessFactory(FeatureBeanFactory beans) {
        beans.postProcess(() -> {
            for (BeanFactoryPostProcessor processor :
                    notYetIn(new HashSet<>(), BeanFactoryPostProcessor.class, beans)) {
                if (processor instanceof PlaceholderConfigurerSupport) {
                    beans.privately(() -> processor.postProcessBeanFactory(beans));
                } else {
                    processor.postProcessBeanFactory(beans);
                }
            }
        });
        beans.settings().synchronize();
    }

    private static <T> List<T> notYetIn(Set<String> done, Class<T> type, FeatureBeanFactory beans) {
        return Arrays.stream(beans.ownBeanNamesForType(type, false))
                .filter(done::add)
                .map(name -> beans.getBean(name, type))
                .sorted(AnnotationAwareOrderComparator.INSTANCE)
                .toList();
    }
}
