package dev.pluginloader.internal.merged.beanfactory;

import dev.pluginloader.internal.shared.spring.FactoryInternals;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;

/**
 * Keeps each setting that has a getter and a setter equal in a feature and the host. Spring reads some of them straight
 * from its fields, so overriding the getters would not do. Whichever side has changed a setting since the last
 * comparison gives its value to the other.
 */
public final class SharedSettings {

    private final List<Setting<?, ?>> settings = new CopyOnWriteArrayList<>();
    private final DefaultListableBeanFactory ownFactory;
    private final DefaultListableBeanFactory hostFactory;
    private final HostChanges changes;

    SharedSettings(DefaultListableBeanFactory own, DefaultListableBeanFactory host, HostChanges changes) {
        this.ownFactory = own;
        this.hostFactory = host;
        this.changes = changes;
    }

    void shareFactorySettings() {
        share(
                DefaultListableBeanFactory::isAllowBeanDefinitionOverriding,
                DefaultListableBeanFactory::setAllowBeanDefinitionOverriding);
        share(
                DefaultListableBeanFactory::isAllowCircularReferences,
                DefaultListableBeanFactory::setAllowCircularReferences);
        share(
                DefaultListableBeanFactory::isAllowEagerClassLoading,
                DefaultListableBeanFactory::setAllowEagerClassLoading);
        share(
                DefaultListableBeanFactory::isAllowRawInjectionDespiteWrapping,
                DefaultListableBeanFactory::setAllowRawInjectionDespiteWrapping);
        share(DefaultListableBeanFactory::isCacheBeanMetadata, DefaultListableBeanFactory::setCacheBeanMetadata);
        share(DefaultListableBeanFactory::getApplicationStartup, DefaultListableBeanFactory::setApplicationStartup);
        share(
                DefaultListableBeanFactory::getBeanExpressionResolver,
                DefaultListableBeanFactory::setBeanExpressionResolver);
        share(DefaultListableBeanFactory::getBootstrapExecutor, DefaultListableBeanFactory::setBootstrapExecutor);
        share(DefaultListableBeanFactory::getConversionService, DefaultListableBeanFactory::setConversionService);
        share(DefaultListableBeanFactory::getDependencyComparator, DefaultListableBeanFactory::setDependencyComparator);
        share(
                DefaultListableBeanFactory::getInstantiationStrategy,
                DefaultListableBeanFactory::setInstantiationStrategy);
        share(
                DefaultListableBeanFactory::getParameterNameDiscoverer,
                DefaultListableBeanFactory::setParameterNameDiscoverer);
        share(FactoryInternals::customTypeConverter, DefaultListableBeanFactory::setTypeConverter);
    }

    private <V> void share(
            Function<DefaultListableBeanFactory, @Nullable V> getter,
            BiConsumer<DefaultListableBeanFactory, V> setter) {
        share(ownFactory, hostFactory, getter, setter);
    }

    /** Adds a setting, and gives the feature the host's value. */
    public <O, V> void share(O own, O host, Function<O, @Nullable V> getter, BiConsumer<O, V> setter) {
        Setting<O, V> setting = new Setting<>(own, host, getter, setter);
        setting.synchronize();
        settings.add(setting);
    }

    public void synchronize() {
        for (Setting<?, ?> setting : settings) {
            if (setting.differs()) {
                setting.synchronize();
            }
        }
    }

    private final class Setting<O, V> {

        private final O own;
        private final O host;
        private final Function<O, @Nullable V> getter;
        private final BiConsumer<O, V> setter;
        private volatile @Nullable V agreed;

        Setting(O own, O host, Function<O, @Nullable V> getter, BiConsumer<O, V> setter) {
            this.own = own;
            this.host = host;
            this.getter = getter;
            this.setter = setter;
            this.agreed = getter.apply(own);
        }

        boolean differs() {
            return !Objects.equals(getter.apply(own), agreed) || !Objects.equals(getter.apply(host), agreed);
        }

        synchronized void synchronize() {
            V ofFeature = getter.apply(own);
            V ofHost = getter.apply(host);
            if (Objects.equals(ofFeature, agreed)) {
                set(own, ofHost);
                agreed = ofHost;
                return;
            }
            set(host, ofFeature);
            agreed = ofFeature;
            changes.onWithdrawal(() -> {
                if (Objects.equals(getter.apply(host), ofFeature)) {
                    set(host, ofHost);
                }
            });
        }

        @SuppressWarnings("NullAway") // A setter takes back what its getter has returned.
        private void set(O target, @Nullable V value) {
            if (!Objects.equals(getter.apply(target), value)) {
                setter.accept(target, value);
            }
        }
    }
}
