package dev.pluginloader.internal.standalone;

import dev.pluginloader.Feature;
import dev.pluginloader.internal.contract.FeatureRules;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.shared.spring.ForeignBeanScope;
import dev.pluginloader.internal.shared.visibility.DiscoveredBeanTypes;
import dev.pluginloader.internal.shared.visibility.ExportRules;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AutowireCandidateQualifier;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.util.ClassUtils;

/**
 * Lets the host autowire the types that an entry lists under {@code exports}. The beans come through a scope, so that
 * the host neither initialises, proxies nor destroys them.
 */
final class ExportedBeans {

    private final DefaultListableBeanFactory host;
    private final Map<String, Supplier<Object>> byHostName = new ConcurrentHashMap<>();

    ExportedBeans(DefaultListableBeanFactory host) {
        this.host = host;
        host.registerScope(
                ForeignBeanScope.OF_STANDALONE,
                new ForeignBeanScope((name, arguments) ->
                        Objects.requireNonNull(byHostName.get(name)).get()));
    }

    synchronized List<Feature.Bean> export(PlannedFeature feature, ConfigurableListableBeanFactory beans) {
        Map<String, List<Class<?>>> listed = new LinkedHashMap<>();
        for (String name : feature.exports().isEmpty() ? new String[0] : beans.getBeanDefinitionNames()) {
            BeanDefinition definition = beans.getBeanDefinition(name);
            if (!definition.isAbstract() && definition.isAutowireCandidate()) {
                listed.put(
                        name,
                        listedTypes(beans.getType(name), feature).distinct().toList());
            }
        }
        listed.values().removeIf(List::isEmpty);
        if (listed.isEmpty() && !feature.exports().isEmpty()) {
            throw new FeatureException(
                    "None of its beans has a public type among its exports " + feature.exports() + ".",
                    "Correct the entry's exports.");
        }
        List<Feature.Bean> exports = new ArrayList<>();
        listed.forEach((name, types) -> {
            String hostName = feature.name() + "." + name;
            List<Class<?>> distinct = types.stream()
                    .filter(type -> types.stream().noneMatch(other -> other != type && type.isAssignableFrom(other)))
                    .toList();
            distinct.forEach(type -> register(
                    type == distinct.get(0) ? hostName : hostName + "#" + type.getName(), type, name, beans, feature));
            exports.add(new StandaloneBean(
                    name,
                    hostName,
                    distinct.get(0),
                    true,
                    () -> Stream.of(host.getDependentBeans(hostName)).sorted().toList()));
        });
        return exports;
    }

    private static Stream<Class<?>> listedTypes(@Nullable Class<?> type, PlannedFeature feature) {
        if (type == null) {
            return Stream.empty();
        }
        boolean listed = Modifier.isPublic(type.getModifiers())
                && type == ClassUtils.getUserClass(type)
                && !FeatureRules.isInternal(type.getPackageName())
                && feature.exports().stream().anyMatch(export -> ExportRules.covers(export, type));
        return listed ? Stream.of(type) : listedAbove(type, feature);
    }

    private static Stream<Class<?>> listedAbove(Class<?> type, PlannedFeature feature) {
        return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .flatMap(above -> listedTypes(above, feature))
                .distinct();
    }

    /** The host would take a controller, listener or runner for its own, so such a type is injectable without being a bean. */
    private void register(
            String hostName,
            Class<?> type,
            String name,
            ConfigurableListableBeanFactory beans,
            PlannedFeature feature) {
        if (DiscoveredBeanTypes.isDiscovered(type)) {
            host.registerResolvableDependency(type, beans.getBean(name));
            listedAbove(type, feature)
                    .forEach(above -> register(hostName + "#" + above.getName(), above, name, beans, feature));
            return;
        }
        RootBeanDefinition handle = new RootBeanDefinition();
        handle.setTargetType(type);
        handle.setScope(ForeignBeanScope.OF_STANDALONE);
        handle.setPrimary(beans.getBeanDefinition(name).isPrimary());
        handle.addQualifier(new AutowireCandidateQualifier(Qualifier.class, name));
        byHostName.put(hostName, () -> beans.getBean(name));
        host.registerBeanDefinition(hostName, handle);
    }
}
