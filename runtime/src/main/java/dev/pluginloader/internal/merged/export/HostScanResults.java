package dev.pluginloader.internal.merged.export;

import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.plan.Catalog;
import dev.pluginloader.internal.shared.spring.ForeignBeanScope;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.context.annotation.ScannedGenericBeanDefinition;

/**
 * Definitions that the host has made of the features' classes. Its component scan is told to pass them over, but the
 * scans for repositories and mappers, and a {@code @ComponentScan} without Boot's filter, cannot be.
 */
public final class HostScanResults {

    private HostScanResults() {}

    /** Removes what the host's scans have found. What it imports by name stays, as in a slice test. */
    public static void removeScanned(BeanDefinitionRegistry host, Catalog catalog) {
        Map<String, String> owners = ownersOfFound(host, catalog);
        Set<String> scanned = new HashSet<>();
        for (String name : owners.keySet()) {
            if (host.getBeanDefinition(name) instanceof ScannedGenericBeanDefinition found) {
                scanned.add(found.getMetadata().getClassName());
            }
        }
        List<String> unwanted = owners.keySet().stream()
                .filter(name -> GeneratedInterfaces.ofGenerated(host.getBeanDefinition(name)) != null
                        || scanned.contains(classOf(host.getBeanDefinition(name))))
                .toList();
        unwanted.forEach(name -> remove(host, name));
    }

    /** Removes them all, and hands a loaded feature those that it has no say about itself, such as repositories. */
    public static void returnTo(
            Function<String, Optional<FeatureContext>> loaded, BeanDefinitionRegistry host, Catalog catalog) {
        ownersOfFound(host, catalog).forEach((name, owner) -> {
            BeanDefinition definition = host.getBeanDefinition(name);
            if (definition instanceof AnnotatedBeanDefinition annotated
                    && annotated.getMetadata().isInterface()
                    && definition.getFactoryMethodName() == null
                    && loaded.apply(owner).isPresent()) {
                return; // Such as a messaging gateway, which only a post-processor with the host's definition can
                // implement.
            }
            remove(host, name);
            loaded.apply(owner)
                    .filter(feature -> !feature.beans().defines(name) && !defines(feature, definition))
                    .ifPresent(feature -> feature.registerBeanDefinition(name, definition));
        });
    }

    private static boolean defines(FeatureContext feature, BeanDefinition definition) {
        String className = classOf(definition);
        String product = GeneratedInterfaces.ofGenerated(definition);
        return feature.contents().beanClasses().contains(className)
                || feature.contents().autoConfigurations().contains(className)
                || (product != null
                        && feature.beanNames().stream()
                                .anyMatch(name -> product.equals(
                                        GeneratedInterfaces.ofGenerated(feature.getBeanDefinition(name)))));
    }

    private static Map<String, String> ownersOfFound(BeanDefinitionRegistry host, Catalog catalog) {
        Map<String, String> owners = new LinkedHashMap<>();
        for (String name : host.getBeanDefinitionNames()) {
            BeanDefinition definition = host.getBeanDefinition(name);
            boolean exported =
                    definition instanceof Handle || ForeignBeanScope.OF_STANDALONE.equals(definition.getScope());
            String className = exported ? null : classOf(definition);
            String owner = className == null ? null : catalog.ownerOf(className);
            if (owner != null) {
                owners.put(name, owner);
            }
        }
        return owners;
    }

    /** Returns the class that a definition comes from; for a bean method, the class that has the method. */
    private static @Nullable String classOf(BeanDefinition definition) {
        BeanDefinition source = Objects.requireNonNullElse(definition.getOriginatingBeanDefinition(), definition);
        if (source instanceof AnnotatedBeanDefinition annotated) {
            return annotated.getMetadata().getClassName();
        }
        String product = GeneratedInterfaces.ofGenerated(definition);
        return product != null ? product : definition.getBeanClassName();
    }

    private static void remove(BeanDefinitionRegistry host, String name) {
        Arrays.stream(host.getAliases(name)).forEach(host::removeAlias);
        host.removeBeanDefinition(name);
    }
}
