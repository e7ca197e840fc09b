package dev.pluginloader.internal.merged.checks;

import dev.pluginloader.internal.contract.MergedRefusal;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.properties.Owner;
import dev.pluginloader.internal.plan.PlannedFeature;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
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
        List<Class<?>> types = Stream.concat(beansOfFeatures, host.beanTypes())
                .distinct()
                .filter(type -> host.isOfApplication(type.getName()))
                .toList();
        for (Class<?> type : types) {
            for (Method method :
                    ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS)) {
                Stream.ofNullable(annotations.getCacheOperations(method, type))
                        .flatMap(Collection::stream)
                        .forEach(operation -> note(operation, host.ownerOf(type)));
            }
        }
    }

    private void note(CacheOperation operation, Owner owner) {
        String manager = operation.getCacheManager() + operation.getCacheResolver();
        for (String name : operation.getCacheNames()) {
            String cache = "'" + name + "'" + (manager.isEmpty() ? "" : " of " + manager);
            owners.computeIfAbsent(cache, absent -> new LinkedHashSet<>()).add(owner);
        }
    }

    public List<Refusal> of(PlannedFeature feature) {
        Owner own = Owner.of(feature);
        List<Refusal> refusals = new ArrayList<>();
        owners.forEach((cache, users) -> {
            List<String> others = users.stream()
                    .filter(user -> !user.equals(own))
                    .map(Owner::toString)
                    .toList();
            if (users.contains(own) && !others.isEmpty()) {
                refusals.add(new Refusal(
                        feature.name(),
                        MergedRefusal.SHARED_CACHE,
                        "Feature '%s' was written to be alone, and its cache %s is also that of %s, so each would get the other's values."
                                .formatted(feature.name(), cache, String.join(" and ", others)),
                        "Give the feature 'standalone: true', or rename one of the caches."));
            }
        });
        return refusals;
    }
}
