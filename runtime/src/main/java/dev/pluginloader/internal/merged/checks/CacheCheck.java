package dev.pluginloader.internal.merged.checks;

import dev.pluginloader.internal.contract.MergedRefusal;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.properties.Owner;
import dev.pluginloader.internal.plan.PlannedFeature;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.cache.annotation.AnnotationCacheOperationSource;
import org.springframework.cache.config.CacheManagementConfigUtils;
import org.springframework.cache.interceptor.CacheOperation;
import org.springframework.cache.interceptor.CacheOperationSource;
import org.springframework.util.ReflectionUtils;

/** Finds the caches that a feature which was a whole application names, and that another owner names too. */
public final class CacheCheck {

    private final Map<String, Set<Owner>> owners = new TreeMap<>();

    /** Repositories and the host's beans are defined in the host, and a feature's hidden beans only in the feature. */
    public CacheCheck(MergedHost host, Stream<Class<?>> beansOfFeatures) {
        if (!host.beans().containsBeanDefinition(CacheManagementConfigUtils.CACHE_ADVISOR_BEAN_NAME)) {
            return;
        }
        CacheOperationSource annotations = new AnnotationCacheOperationSource(false);
        Stream.concat(
                        beansOfFeatures,
                        Stream.of(host.beans().getBeanDefinitionNames())
                                .flatMap(name -> Stream.ofNullable(host.beans().getType(name, false))))
                .distinct()
                .filter(type -> host.catalog().ownerOf(type.getName()) != null || host.scans(type.getName()))
                .forEach(type -> ReflectionUtils.doWithMethods(
                        type,
                        method -> Stream.ofNullable(annotations.getCacheOperations(method, type))
                                .flatMap(Collection::stream)
                                .forEach(operation ->
                                        note(operation, new Owner(host.catalog().ownerOf(type.getName())))),
                        ReflectionUtils.USER_DECLARED_METHODS));
    }

    private void note(CacheOperation operation, Owner owner) {
        String manager = operation.getCacheManager() + operation.getCacheResolver();
        for (String name : operation.getCacheNames()) {
            owners.computeIfAbsent(
                            "'" + name + "'" + (manager.isEmpty() ? "" : " of " + manager),
                            key -> new LinkedHashSet<>())
                    .add(owner);
        }
    }

    public List<Refusal> of(PlannedFeature feature) {
        Owner own = Owner.of(feature);
        return owners.entrySet().stream()
                .filter(cache ->
                        cache.getValue().contains(own) && cache.getValue().size() > 1)
                .map(cache -> new Refusal(
                        feature.name(),
                        MergedRefusal.SHARED_CACHE,
                        "Feature '%s' was written to be alone, and its cache %s is also that of %s, so each would get the other's values."
                                .formatted(
                                        feature.name(),
                                        cache.getKey(),
                                        cache.getValue().stream()
                                                .filter(other -> !other.equals(own))
                                                .map(Owner::toString)
                                                .collect(Collectors.joining(" and "))),
                        "Give the feature 'standalone: true', or rename one of the caches."))
                .toList();
    }
}
