package dev.pluginloader.internal.manager;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.internal.context.FeatureContext;
import dev.pluginloader.internal.context.Host;
import dev.pluginloader.internal.export.Exports;
import dev.pluginloader.internal.plan.Plan;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.plan.Verdict;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The listed features of one host, in start order. */
public final class Features implements FeatureManager {

    private final Host host;
    private final Plan plan;
    private final Map<String, ManagedFeature> byName = new LinkedHashMap<>();

    Features(Host host, Plan plan, Exports exports) {
        this.host = host;
        this.plan = plan;
        for (PlannedFeature planned : plan.features()) {
            byName.put(
                    planned.name(),
                    new ManagedFeature(planned, plan.verdictOn(planned.name()).orElse(null), host, exports));
        }
    }

    @Override
    public List<Feature> features() {
        return List.copyOf(byName.values());
    }

    @Override
    public Optional<Feature> feature(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    @Override
    public Optional<Feature> featureOf(Class<?> type) {
        return Optional.ofNullable(host.catalog().ownerOf(type.getName())).map(byName::get);
    }

    /** Returns why a listed or imported feature is not loaded, or nothing if it is. */
    public Optional<Verdict> verdictOn(String name) {
        return managed(name).flatMap(ManagedFeature::verdict).or(() -> plan.verdictOn(name));
    }

    /** Returns the feature whose bean failed first in an exception's chain of causes. */
    public Optional<Feature> culpritOf(Throwable failure) {
        Optional<Feature> deepest = Optional.empty();
        for (Throwable cause : Causes.of(failure)) {
            for (ManagedFeature feature : byName.values()) {
                if (feature.context()
                        .filter(context -> context.beans().creations().threw(cause))
                        .isPresent()) {
                    deepest = Optional.of(feature);
                }
            }
        }
        return deepest;
    }

    /** Puts a feature's failure into a few words that are fit for a log. */
    public String describe(Feature feature, Throwable failure) {
        return Causes.withoutSecrets(
                Causes.summary(failure),
                managed(feature.name())
                        .flatMap(ManagedFeature::context)
                        .map(FeatureContext::getEnvironment)
                        .orElse(host.context().getEnvironment()));
    }

    Optional<ManagedFeature> managed(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    List<ManagedFeature> loaded() {
        return byName.values().stream().filter(ManagedFeature::isLoaded).toList();
    }

    List<FeatureContext> contexts() {
        return loaded().stream().flatMap(feature -> feature.context().stream()).toList();
    }

    /** Returns the loaded features that cannot run without one of some others, with the verdict each would get. */
    Map<ManagedFeature, Verdict> dependantsOf(Map<String, Verdict> out) {
        Map<ManagedFeature, Verdict> dependants = new LinkedHashMap<>();
        plan.dependantsOf(out)
                .forEach((name, verdict) -> managed(name)
                        .filter(ManagedFeature::isLoaded)
                        .ifPresent(feature -> dependants.put(feature, verdict)));
        return dependants;
    }

    /** Returns the loaded features that pass a test, with those they depend on. */
    List<ManagedFeature> withDependencies(Predicate<ManagedFeature> test) {
        Set<String> names = plan.withDependencies(
                loaded().stream().filter(test).map(ManagedFeature::name).toList());
        return loaded().stream()
                .filter(feature -> names.contains(feature.name()))
                .toList();
    }

    /** Returns the loaded features that pass a test, with those that depend on them. */
    Set<ManagedFeature> withDependants(Predicate<ManagedFeature> test) {
        Set<ManagedFeature> found = loaded().stream().filter(test).collect(Collectors.toCollection(LinkedHashSet::new));
        Verdict any = new Verdict(FeatureStatus.FAILED, "", "");
        found.addAll(dependantsOf(found.stream().collect(Collectors.toMap(ManagedFeature::name, feature -> any)))
                .keySet());
        return found;
    }
}
