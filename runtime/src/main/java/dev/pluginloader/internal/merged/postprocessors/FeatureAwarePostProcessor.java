package dev.pluginloader.internal.merged.postprocessors;

import dev.pluginloader.internal.shared.spring.FactoryInternals;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindingPostProcessor;

/**
 * Stands for a post-processor of the host that hands out its context or its properties. Frameworks have the host create,
 * or initialise again, objects of a feature's classes, such as validators; those get the feature's.
 */
public record FeatureAwarePostProcessor(BeanPostProcessor ofHost, Function<Object, Optional<PostProcessors>> owners)
        implements BeanPostProcessor {

    /** Wraps those that the host has by now. */
    public static void install(DefaultListableBeanFactory host, Function<Object, Optional<PostProcessors>> owners) {
        host.getBeanPostProcessors()
                .replaceAll(processor -> FactoryInternals.Processor.AWARENESS.is(processor)
                                || processor instanceof ConfigurationPropertiesBindingPostProcessor
                        ? new FeatureAwarePostProcessor(processor, owners)
                        : processor);
    }

    @Override
    public @Nullable Object postProcessBeforeInitialization(Object bean, String beanName) {
        return owners.apply(bean)
                .flatMap(feature -> feature.counterpartOf(ofHost))
                .orElse(ofHost)
                .postProcessBeforeInitialization(bean, beanName);
    }
}
