package dev.pluginloader.internal.merged.checks;

import dev.pluginloader.internal.contract.MergedRefusal;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.definitions.DeclaredClasses;
import dev.pluginloader.internal.plan.Plan;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.errors.RefusalException;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.function.SingletonSupplier;

/** Refuses to go on without a feature whose security chain is for all routes, if the other chains leave a route out. */
public record LostChainCheck(MergedHost host, Supplier<Plan> plan) {

    /** Returns the check of a host in which pluginloader is switched off. */
    public static SmartInitializingSingleton withAllOff(ConfigurableApplicationContext context) {
        MergedHost host = MergedHost.of(context);
        LostChainCheck check =
                new LostChainCheck(host, SingletonSupplier.of(() -> new Plan(host.catalog(), host.environment())));
        return () -> RefusalException.throwIfAny(check.refusals(name -> false, () -> new RouteOwners(host, Map.of())));
    }

    /** Looks at every merged feature that is off, also at one that the active profiles do not list. */
    public List<Refusal> refusals(Predicate<String> isLoaded, Supplier<RouteOwners> routes) {
        List<String> off =
                host.catalog().names().stream().filter(isLoaded.negate()).toList();
        if (off.isEmpty()
                || !SpringInternals.isA(host.context(), "WebServerApplicationContext")
                || !host.beans().containsBean("springSecurityFilterChain")) {
            return List.of();
        }
        return new ReachCheck(host, routes.get())
                .unguardedRoute().stream()
                        .flatMap(route -> off.stream()
                                .map(plan.get()::feature)
                                .filter(this::guardsAll)
                                .filter(feature -> !feature.accepts(MergedRefusal.SECURITY_SWITCHED_OFF))
                                .map(feature -> refusal(feature, route)))
                        .toList();
    }

    /** A whole application's chain can have guarded others only if its entry accepts that. An unlisted one's entry is unknown. */
    private boolean guardsAll(PlannedFeature feature) {
        return !feature.isStandalone()
                && (!feature.wasApplication()
                        || feature.accepts(MergedRefusal.SHARED_SECURITY)
                        || !plan.get().features().contains(feature))
                && DeclaredClasses.of(host.catalog().contentsOf(feature.name(), host.context()), host.metadata())
                        .stream()
                        .anyMatch(this::hasChainForAll);
    }

    /** Of several chains in one class, the last is usually for all other requests. */
    private boolean hasChainForAll(AnnotationMetadata type) {
        long chains = DeclaredClasses.countSecurityChains(type);
        return chains > 1 || (chains == 1 && !new UnconfinedBeans(host).confinesItsChain(type));
    }

    private static Refusal refusal(PlannedFeature feature, RouteOwners.Owned open) {
        return new Refusal(
                feature.name(),
                MergedRefusal.SECURITY_SWITCHED_OFF,
                "Feature '%s' is not loaded, and without its security chain nothing guards %s of %s."
                        .formatted(feature.name(), open.route().path(), open.owner()),
                "Load it, or give the host a chain for all other requests.");
    }
}
