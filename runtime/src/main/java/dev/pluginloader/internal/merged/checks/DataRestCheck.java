package dev.pluginloader.internal.merged.checks;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.MergedRefusal;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.properties.Owner;
import dev.pluginloader.internal.merged.properties.SharedProperties;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.routes.RestRepositories;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/** Finds the repositories that Spring Data REST publishes, for writing too, although their owner has not asked for it. */
public record DataRestCheck(MergedHost host, List<PlannedFeature> loaded) {

    public List<Refusal> refusals() {
        Map<Owner, Set<String>> published = new LinkedHashMap<>();
        RestRepositories.of(host.beans())
                .forEach((path, entity) -> published
                        .computeIfAbsent(new Owner(host.catalog().ownerOf(entity.getName())), owner -> new TreeSet<>())
                        .add(path));
        List<Refusal> refusals = new ArrayList<>();
        published.forEach(
                (owner, paths) -> responsibleFor(owner)
                        .ifPresent(
                                feature -> refusals.add(
                                        new Refusal(
                                                feature.name(),
                                                MergedRefusal.PUBLISHED_REPOSITORIES,
                                                "With feature '%s', Spring Data REST publishes repositories of %s, which does not use it: %s."
                                                        .formatted(feature.name(), owner, String.join(", ", paths)),
                                                "Set spring.data.rest.detection-strategy=annotated in the host, or give the feature 'standalone: true'."))));
        return refusals;
    }

    /** That is the feature that has brought the library, or else an application that did not have it alone. */
    private Optional<PlannedFeature> responsibleFor(Owner owner) {
        Optional<PlannedFeature> own = loaded.stream()
                .filter(feature -> Owner.of(feature).equals(owner))
                .findFirst();
        if (own.filter(feature -> has(feature, DescriptorList.DECLARED)).isPresent() || isChosenByHost()) {
            return Optional.empty();
        }
        return loaded.stream()
                .filter(feature -> has(feature, DescriptorList.ADDED_JARS)
                        || (own.isPresent() && feature.wasApplication() && has(feature, DescriptorList.DECLARED)))
                .findFirst()
                .or(() -> own.filter(feature -> feature.wasApplication()
                        && !feature.described(DescriptorList.DECLARED).isEmpty()));
    }

    private boolean isChosenByHost() {
        return SharedProperties.isSetByHost(
                ConfigurationPropertyName.of("spring.data.rest.detection-strategy"),
                host.context().getEnvironment());
    }

    private static boolean has(PlannedFeature feature, DescriptorList libraries) {
        return feature.described(libraries).stream().anyMatch(library -> library.contains("data-rest"));
    }
}
