package dev.pluginloader.internal.standalone.web;

import dev.pluginloader.internal.plan.NotLoadedReason;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.status.FeatureState;
import dev.pluginloader.internal.standalone.loader.FeatureClassPath;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;

/** A standalone feature as its {@link WebLayer} needs it. A lazy one is loaded before its first request. */
public abstract class ServedApplication extends FeatureState {

    protected ServedApplication(PlannedFeature plan, @Nullable NotLoadedReason why) {
        super(plan, why);
    }

    /**
     * Begins to start the feature if it is loaded and does not run yet. The result is true once the feature runs or has
     * failed, and false once its start has outlasted the start-up timeout.
     */
    public abstract CompletableFuture<Boolean> startIfDue();

    public abstract Optional<ConfigurableApplicationContext> context();

    public abstract FeatureClassPath classPath();
}
