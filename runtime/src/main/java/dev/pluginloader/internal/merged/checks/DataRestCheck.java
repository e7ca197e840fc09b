package dev.pluginloader.internal.merged.checks;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.MergedRefusal;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.properties.Owner;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.routes.RestRepositories;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the repositories that Spring Data REST publishes, for writing too, although their owner has not asked for it. */
public record DataRestCheck(MergedHost host, List<PlannedFeature> loaded) {

    private static final String DETECTION = "spring.data.rest.detection-strategy";

    public List<Refusal> refusals() {
        Map<Owner, List<String>> published = new LinkedHashMap<>();
        RestRepositories.of(host.beans())
                .forEach((path, entity) -> published
                        .computeIfAbsent(host.ownerOf(entity), owner -> new ArrayList<>())
                        .add(path));
        List<Refusal> refusals = new ArrayList<>();
        published.forEach((owner, paths) ->
                responsibleFor(owner).ifPresent(feature -> refusals.add(refusal(feature, owner, paths))));
        return refusals;
    }

    private static Refusal refusal(PlannedFeature feature, Owner owner, List<String> paths) {
        return new Refusal(
                feature.name(),
                MergedRefusal.PUBLISHED_REPOSITORIES,
                "With %s, Spring Data REST publishes repositories of %s, which does not use it: %s."
                        .formatted(feature, owner, String.join(", ", paths)),
                "Set " + DETECTION + "=annotated in the host, or give the feature 'standalone: true'.");
    }

    /** That is the feature that has brought the library, or else an application that did not have it alone. */
    private Optional<PlannedFeature> responsibleFor(Owner owner) {
        Optional<PlannedFeature> own = loaded.stream()
                .filter(feature -> Owner.of(feature).equals(owner))
                .findFirst();
        if (own.filter(DataRestCheck::asksForIt).isPresent() || host.sets(DETECTION)) {
            return Optional.empty();
        }
        return loaded.stream()
                .filter(feature -> has(feature, DescriptorList.ADDED_JARS)
                        || (own.isPresent() && feature.wasApplication() && has(feature, DescriptorList.DECLARED)))
                .findFirst()
                .or(() -> own.filter(feature -> feature.wasApplication()
                        && !feature.described(DescriptorList.DECLARED).isEmpty()));
    }

    /** It may do so in its build file, in its entry, or through another library. */
    private static boolean asksForIt(PlannedFeature feature) {
        return Stream.of(DescriptorList.DECLARED, DescriptorList.DEPENDENCIES, DescriptorList.ADDED_JARS)
                .anyMatch(libraries -> has(feature, libraries));
    }

    private static boolean has(PlannedFeature feature, DescriptorList libraries) {
        return feature.described(libraries).stream().anyMatch(library -> library.contains("data-rest"));
    }
}
