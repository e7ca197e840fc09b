package dev.pluginloader.internal.merged.startup;

import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.merged.MergedFeature;
import dev.pluginloader.internal.merged.MergedFeatures;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.checks.CacheCheck;
import dev.pluginloader.internal.merged.checks.DataRestCheck;
import dev.pluginloader.internal.merged.checks.LostChainCheck;
import dev.pluginloader.internal.merged.checks.ReachCheck;
import dev.pluginloader.internal.merged.checks.RouteOwners;
import dev.pluginloader.internal.merged.checks.SettingsCheck;
import dev.pluginloader.internal.merged.checks.UnconfinedBeans;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.merged.database.SharedDatabaseCheck;
import dev.pluginloader.internal.merged.export.Export;
import dev.pluginloader.internal.merged.failure.Failures;
import dev.pluginloader.internal.shared.errors.RefusalException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;

/** Runs the checks of the merged features, and puts what no entry accepts into one report. */
record Refusals(MergedHost host, MergedFeatures features, Failures failures) {

    /** Decides all that the definitions show, before any bean is created. */
    void beforeBeans(List<Refusal> ofStandalones) {
        List<Refusal> found = new ArrayList<>();
        SettingsCheck settings = new SettingsCheck(host);
        SharedDatabaseCheck database = new SharedDatabaseCheck(host, features.contexts());
        Supplier<CacheCheck> caches = SingletonSupplier.of(() -> new CacheCheck(
                host,
                features.loaded().stream()
                        .flatMap(feature -> feature.allBeans().stream())
                        .map(Export::type)));
        for (MergedFeature feature : features.loaded()) {
            FeatureContext context = feature.context().orElseThrow();
            found.addAll(settings.of(context));
            found.addAll(database.of(context));
            if (feature.plan().wasApplication()) {
                found.addAll(new UnconfinedBeans(host).of(context, feature.allBeans()));
                found.addAll(caches.get().of(feature.plan()));
            }
        }
        refuse(found, ofStandalones);
    }

    /** Decides what only the beans show, before the server takes requests. It is too late to withdraw a feature's routes. */
    void beforeServing() {
        Supplier<RouteOwners> routes = SingletonSupplier.of(() -> new RouteOwners(host, features.ownersOfBeans()));
        List<Refusal> open = new ArrayList<>(new LostChainCheck(host, features::plan)
                .refusals(name -> features.contextOf(name).isPresent(), routes));
        if (!features.loaded().isEmpty()) {
            open.addAll(notAccepted(ofRoutes(routes.get())));
        }
        RefusalException.throwIfAny(open);
    }

    private List<Refusal> ofRoutes(RouteOwners routes) {
        List<Refusal> found = new ArrayList<>(routes.shadowed());
        ReachCheck reach = new ReachCheck(host, routes);
        for (MergedFeature feature : features.loaded()) {
            if (feature.plan().wasApplication()) {
                found.addAll(reach.of(feature.plan(), feature.allBeans()));
            }
        }
        found.addAll(new DataRestCheck(
                        host,
                        features.loaded().stream().map(MergedFeature::plan).toList())
                .refusals());
        return found;
    }

    /** Stops the start-up if a required feature is refused, and otherwise goes on without the optional ones that are. */
    void refuse(List<Refusal> found, List<Refusal> fatal) {
        List<Refusal> open = notAccepted(found);
        if (!fatal.isEmpty()
                || open.stream().anyMatch(refusal -> featureOf(refusal).required())) {
            throw new RefusalException(
                    Stream.concat(open.stream(), fatal.stream()).toList());
        }
        open.stream()
                .collect(Collectors.groupingBy(this::featureOf, LinkedHashMap::new, Collectors.toList()))
                .forEach((feature, own) -> failures.attempt(feature, () -> {
                    throw new RefusalException(own);
                }));
    }

    private List<Refusal> notAccepted(List<Refusal> found) {
        return found.stream()
                .filter(refusal -> !featureOf(refusal).plan().accepts(refusal.kind()))
                .toList();
    }

    private MergedFeature featureOf(Refusal refusal) {
        return features.named(refusal.feature()).orElseThrow();
    }
}
