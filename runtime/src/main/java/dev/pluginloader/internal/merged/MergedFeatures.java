package dev.pluginloader.internal.merged;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.merged.database.Entities;
import dev.pluginloader.internal.merged.export.Exports;
import dev.pluginloader.internal.merged.properties.Owner;
import dev.pluginloader.internal.plan.NotLoadedReason;
import dev.pluginloader.internal.plan.Plan;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.errors.FailureText;
import dev.pluginloader.internal.shared.errors.Secrets;
import dev.pluginloader.internal.shared.spring.SpringMessages;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.ClassUtils;

/** The merged features of one host, in start order. */
public final class MergedFeatures {

    private static final Pattern CLASS_NAME = Pattern.compile("[a-z]\\w*+(?:\\.[\\w$]++)++");

    private final MergedHost host;

    private final Plan plan;
    private final Map<String, MergedFeature> byName = new LinkedHashMap<>();

    public MergedFeatures(MergedHost host, Plan plan, Exports exports) {
        this.host = host;
        this.plan = plan;

        for (PlannedFeature planned : plan.features()) {
            if (!planned.isStandalone()) {
                byName.put(
                        planned.name(),
                        new MergedFeature(
                                planned, plan.whyNotLoaded(planned.name()).orElse(null), host, exports));
            }
        }
    }

    /** Returns the feature whose bean failed first in an exception's chain of causes. */
    public Optional<Feature> culpritOf(Throwable failure) {
        Optional<Feature> deepest = Optional.empty();
        for (Throwable cause : FailureText.causesOf(failure)) {
            for (MergedFeature feature : byName.values()) {
                if (feature.context()
                        .filter(context -> context.beans().creations().threw(cause))
                        .isPresent()) {
                    deepest = Optional.of(feature);
                }
            }
        }
        return deepest;
    }

    /**
     * Returns the merged feature that the root cause is about: a library in the host has thrown it, and quotes one of the
     * feature's beans, classes or tables. Boot explains a bean that is missing or ambiguous better.
     */
    public Optional<Feature> namedIn(Throwable failure) {
        if (FailureText.innermost(failure, NoSuchBeanDefinitionException.class).isPresent()) {
            return Optional.empty();
        }
        Map<String, Owner> owners = ownersOfBeans();
        Throwable root = NestedExceptionUtils.getMostSpecificCause(failure);
        Stream<@Nullable String> quoted = Stream.of(root, failure)
                .flatMap(SpringMessages::beansQuotedBy)
                .map(bean -> owners.getOrDefault(bean, Owner.HOST).feature());
        Stream<@Nullable String> classes = CLASS_NAME
                .matcher(String.valueOf(root.getMessage()))
                .results()
                .flatMap(name -> Stream.of(name.group(), ClassUtils.getPackageName(name.group())))
                .map(host.catalog()::ownerOf);
        Stream<@Nullable String> entity = Entities.namedIn(
                        String.valueOf(root.getMessage()),
                        loaded().stream().flatMap(feature -> feature.packages().stream()),
                        host)
                .stream()
                .map(host.catalog()::ownerOf);
        return Stream.concat(entity, Stream.concat(quoted, classes))
                .filter(byName::containsKey)
                .findFirst()
                .map(byName::get);
    }

    /** Returns the merged feature of each bean, by the bean's name in the host. */
    public Map<String, Owner> ownersOfBeans() {
        Map<String, Owner> owners = new HashMap<>();
        byName.values()
                .forEach(feature ->
                        feature.allBeans().forEach(bean -> owners.put(bean.hostName(), Owner.of(feature.plan()))));
        return owners;
    }

    /** Puts a feature's failure into a few words that are fit for a log. */
    public String describe(Feature feature, Throwable failure) {
        return Secrets.of(feature, host.environment()).summaryOf(failure);
    }

    public Optional<MergedFeature> named(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** Returns the context of a feature that is loaded. */
    public Optional<FeatureContext> contextOf(String name) {
        return named(name).filter(MergedFeature::isLoaded).flatMap(MergedFeature::context);
    }

    public List<MergedFeature> loaded() {
        return byName.values().stream().filter(MergedFeature::isLoaded).toList();
    }

    public Plan plan() {
        return plan;
    }

    public List<FeatureContext> contexts() {
        return loaded().stream().flatMap(feature -> feature.context().stream()).toList();
    }

    /** Returns the loaded features that cannot run without one of some others, with the reason each would get. */
    public Map<MergedFeature, NotLoadedReason> dependantsOf(Map<String, NotLoadedReason> out) {
        Map<MergedFeature, NotLoadedReason> dependants = new LinkedHashMap<>();
        plan.dependantsOf(out)
                .forEach((name, reason) -> named(name)
                        .filter(MergedFeature::isLoaded)
                        .ifPresent(feature -> dependants.put(feature, reason)));
        return dependants;
    }

    /** Returns the loaded features that pass a test, with those they depend on. */
    public List<MergedFeature> withDependencies(Predicate<MergedFeature> test) {
        Set<String> names = plan.withDependencies(
                loaded().stream().filter(test).map(MergedFeature::name).toList());
        return loaded().stream()
                .filter(feature -> names.contains(feature.name()))
                .toList();
    }

    /** Returns the loaded features that pass a test, with those that depend on them. */
    public Set<MergedFeature> withDependants(Predicate<MergedFeature> test) {
        Set<MergedFeature> found = loaded().stream().filter(test).collect(Collectors.toCollection(LinkedHashSet::new));
        NotLoadedReason any = new NotLoadedReason(FeatureStatus.FAILED, "", "");
        found.addAll(dependantsOf(found.stream().collect(Collectors.toMap(MergedFeature::name, feature -> any)))
                .keySet());
        return found;
    }
}
