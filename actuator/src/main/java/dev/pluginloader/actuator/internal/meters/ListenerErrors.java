package dev.pluginloader.actuator.internal.meters;

import dev.pluginloader.FeatureManager;
import io.micrometer.core.instrument.MeterRegistry;
import java.lang.reflect.Method;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ApplicationListenerMethodAdapter;
import org.springframework.context.event.EventListenerFactory;
import org.springframework.core.Ordered;

/** Counts what the {@code @EventListener} methods of features throw. Spring observes no listener. */
record ListenerErrors(FeatureManager features, ObjectProvider<MeterRegistry> meters)
        implements EventListenerFactory, Ordered {

    static final String COUNTER = "pluginloader.feature.listener.errors";

    @Override
    public boolean supportsMethod(Method method) {
        return features.featureOf(method.getDeclaringClass()).isPresent();
    }

    @Override
    public ApplicationListener<?> createApplicationListener(String beanName, Class<?> type, Method method) {
        String feature =
                features.featureOf(method.getDeclaringClass()).orElseThrow().name();
        return new ApplicationListenerMethodAdapter(beanName, type, method) {
            @Override
            public void processEvent(ApplicationEvent event) {
                try {
                    super.processEvent(event);
                } catch (RuntimeException ex) {
                    meters.ifUnique(registry -> registry.counter(COUNTER, FeatureMeters.FEATURE_TAG, feature)
                            .increment());
                    throw ex;
                }
            }
        };
    }

    /** Just ahead of Spring's default factory, so that those of transactional listeners keep theirs. */
    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE - 1;
    }
}
