package dev.pluginloader.internal.merged.checks;

import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.merged.export.Export;
import dev.pluginloader.internal.shared.visibility.DiscoveredBeanTypes;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.io.Resource;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.stereotype.Controller;
import org.springframework.util.function.ThrowingSupplier;

/**
 * Finds from definitions alone the chains, filters and advice of a whole application that nothing confines to its own
 * routes. They are refused before any bean is created. {@link ReachCheck} asks the others once they exist.
 */
public record UnconfinedBeans(MergedHost host) {

    public List<Refusal> of(FeatureContext feature, Collection<Export> beans) {
        List<Export> unconfined = beans.stream()
                .filter(bean -> isUnconfined(bean, feature, beans))
                .toList();
        Set<String> others = unconfined.isEmpty() ? Set.of() : ownersOfOtherControllers(feature, beans);
        return others.isEmpty()
                ? List.of()
                : unconfined.stream()
                        .map(bean -> ReachCheck.refusal(
                                feature.feature(), bean, "covers the routes of " + String.join(", ", others)))
                        .toList();
    }

    private boolean isUnconfined(Export bean, FeatureContext feature, Collection<Export> beans) {
        if (DiscoveredBeanTypes.isSecurityChain(bean.type())) {
            return host.beans().getBeanNamesForType(bean.type(), true, false).length == 1
                    && feature.beans().getBeanDefinition(bean.beanName()) instanceof AnnotatedBeanDefinition definition
                    && !confinesItsChain(definition.getMetadata());
        }
        if (ReachCheck.servesAllChains(bean)) {
            return !bean.isHidden() && othersHaveChains(beans);
        }
        if (ReachCheck.isFilter(bean)) {
            return beans.stream().noneMatch(ReachCheck::isRegistration);
        }
        MergedAnnotation<?> advice = MergedAnnotations.from(
                        bean.type(), MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                .get(ReachCheck.ADVICE);
        return advice.isPresent()
                && Stream.of("basePackages", "basePackageClasses", "assignableTypes", "annotations")
                        .allMatch(advice::hasDefaultValue);
    }

    private boolean othersHaveChains(Collection<Export> beans) {
        return host.beanTypes().filter(DiscoveredBeanTypes::isSecurityChain).count()
                > beans.stream()
                        .map(Export::type)
                        .filter(DiscoveredBeanTypes::isSecurityChain)
                        .count();
    }

    /** A class file spells out the names of the methods that it calls. */
    boolean confinesItsChain(AnnotationMetadata type) {
        Resource file = host.read(type.getClassName()).getResource();
        return ThrowingSupplier.of(() -> file.getContentAsString(StandardCharsets.ISO_8859_1))
                .get()
                .contains("securityMatcher");
    }

    private Set<String> ownersOfOtherControllers(FeatureContext feature, Collection<Export> beans) {
        Set<String> own = beans.stream().map(Export::hostName).collect(Collectors.toSet());
        return Stream.of(host.beans().getBeanDefinitionNames())
                .filter(name -> !own.contains(name))
                .flatMap(name -> Stream.ofNullable(host.beans().getType(name, false)))
                .filter(type -> !feature.owns(type.getName())
                        && host.isOfApplication(type.getName())
                        && DiscoveredBeanTypes.isAnnotated(type, Controller.class.getName()))
                .map(type -> host.ownerOf(type).toString())
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
