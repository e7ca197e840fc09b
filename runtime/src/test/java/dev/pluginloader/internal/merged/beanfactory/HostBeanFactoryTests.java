package dev.pluginloader.internal.merged.beanfactory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.aop.SpringProxy;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.SmartInstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.ResolvableType;

/** After each random change, every search finds what it finds in Spring's own factory. */
class HostBeanFactoryTests {

    static class Till implements Runnable {
        @Override
        public void run() {}
    }

    static class Label extends Till implements Supplier<String>, Serializable {
        @Override
        public String get() {
            return "label";
        }
    }

    static class Tills implements FactoryBean<Till> {
        @Override
        public Till getObject() {
            return new Till();
        }

        @Override
        public Class<?> getObjectType() {
            return Till.class;
        }
    }

    private static final List<Object> BEANS =
            List.of(new Till(), new Label(), new Tills(), new Label[0], 7, new ProxyFactory(new Label()).getProxy());

    private static final List<ResolvableType> SEARCHED = Stream.concat(
                    Stream.of(
                                    Object.class,
                                    Till.class,
                                    Label.class,
                                    Runnable.class,
                                    SpringProxy.class,
                                    FactoryBean.class,
                                    Till[].class,
                                    int.class)
                            .map(ResolvableType::forClass),
                    Stream.of(String.class, Long.class)
                            .map(item -> ResolvableType.forClassWithGenerics(Supplier.class, item)))
            .toList();

    private final Random random = new Random(11);

    @Test
    void searchesByTypeFindWhatSpringFinds() {
        for (int run = 0; run < 100; run++) {
            HostBeanFactory ours = new HostBeanFactory();
            DefaultListableBeanFactory springs = new DefaultListableBeanFactory();
            Map<String, Class<?>> predictions = new HashMap<>();
            List<String> history = new ArrayList<>();
            for (int step = 0; step < 30; step++) {
                Consumer<DefaultListableBeanFactory> change = randomChange(springs, predictions, history);
                change.accept(springs);
                change.accept(ours);
                for (ResolvableType type : SEARCHED) {
                    assertThat(ours.getBeanNamesForType(type, true, false))
                            .as("%s after %s", type, history)
                            .containsExactly(springs.getBeanNamesForType(type, true, false));
                }
            }
        }
    }

    private Consumer<DefaultListableBeanFactory> randomChange(
            DefaultListableBeanFactory present, Map<String, Class<?>> predictions, List<String> history) {
        String name = "bean" + random.nextInt(3);
        Object bean = BEANS.get(random.nextInt(BEANS.size()));
        int kind = present.containsBeanDefinition(name) ? random.nextInt(7) : 0;
        history.add(kind + " " + name + " " + bean.getClass().getSimpleName());
        return switch (kind) {
            case 0 -> factory -> factory.registerBeanDefinition(name, handleOf(bean));
            case 1 -> factory -> factory.removeBeanDefinition(name);
            case 2 -> factory -> factory.destroySingleton(name);
            case 3 ->
                factory -> {
                    if (!factory.containsSingleton(name)) {
                        factory.registerSingleton(name, bean);
                    }
                };
            case 4 ->
                factory -> {
                    ((RootBeanDefinition) factory.getBeanDefinition(name)).setTargetType(bean.getClass());
                    factory.clearMetadataCache();
                };
            case 5 -> factory -> factory.addBeanPostProcessor(new Predictor(predictions));
            default ->
                factory -> { // A feature has created the bean, and a post-processor has made a proxy of it.
                    predictions.put(name, BEANS.get(BEANS.size() - 1).getClass());
                    if (factory instanceof HostBeanFactory host) {
                        host.forgetType(name);
                    }
                };
        };
    }

    private static RootBeanDefinition handleOf(Object bean) {
        RootBeanDefinition definition = new RootBeanDefinition();
        definition.setTargetType(bean.getClass());
        definition.setInstanceSupplier(() -> bean);
        definition.setAttribute(MergedHost.HANDLE, true);
        return definition;
    }

    private record Predictor(Map<String, Class<?>> types) implements SmartInstantiationAwareBeanPostProcessor {
        @Override
        public Class<?> predictBeanType(Class<?> beanClass, String beanName) {
            return types.get(beanName);
        }
    }
}
