package dev.pluginloader.internal.merged.startup;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.merged.MergedFeature;
import dev.pluginloader.internal.merged.MergedFeatures;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.checks.CrossFeatureEffectCheck;
import dev.pluginloader.internal.merged.checks.HostOnlyKeys;
import dev.pluginloader.internal.merged.checks.RouteOwners;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.merged.database.Changelogs;
import dev.pluginloader.internal.merged.properties.Owner;
import java.util.List;
import java.util.Map;
import org.apache.commons.logging.LogFactory;

/** Says, once the host has started, where a merged feature does not behave as it did on its own. */
public record Warnings(MergedHost host, MergedFeatures features) {

    public void giveAll() {
        if (features.loaded().isEmpty()) {
            return;
        }
        for (MergedFeature feature : features.loaded()) {
            FeatureContext context = feature.context().orElseThrow();
            guarded("the settings of " + feature, () -> {
                HostOnlyKeys.warnings(
                                feature.plan(),
                                context.properties(),
                                host.context().getEnvironment())
                        .forEach(feature::warn);
                Changelogs.idle(context, host).ifPresent(feature::warn);
            });
        }
        guarded("the routes", this::checkRoutes);
    }

    private void checkRoutes() {
        RouteOwners routes = new RouteOwners(host, features.ownersOfBeans());
        Map<Owner, List<String>> shadowed = routes.shadowed();
        for (MergedFeature feature : features.loaded()) {
            shadowed.getOrDefault(Owner.of(feature.plan()), List.of()).forEach(feature::warn);
            if (feature.plan().wasApplication()) {
                guarded(
                        "the effects of " + feature + " on others",
                        () -> new CrossFeatureEffectCheck(host, routes)
                                .of(feature.context().orElseThrow(), feature.allBeans())
                                .ifPresent(feature::warn));
            }
        }
    }

    /** A check calls code of users and libraries, and its failure is no reason to end a start-up that has succeeded. */
    private static void guarded(String subject, Runnable check) {
        try {
            check.run();
        } catch (RuntimeException | LinkageError ex) {
            LogFactory.getLog(FeatureManager.class)
                    .warn("Could not check " + subject + ", so a warning may be missing", ex);
        }
    }
}
