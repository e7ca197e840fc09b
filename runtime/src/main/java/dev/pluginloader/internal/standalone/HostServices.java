package dev.pluginloader.internal.standalone;

import dev.pluginloader.internal.standalone.adapters.SharedStateAdapter;
import dev.pluginloader.internal.standalone.checks.StandaloneChecks;
import dev.pluginloader.internal.standalone.logging.FeatureLogging;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.Lifecycle;

/**
 * What all standalone features of a host use of it.
 *
 * @param clock the time since the first feature of either kind started
 * @param lifecycle runs from the start of the host's server until the host stops
 * @param onFailure is told of a feature that has failed, unless an operator waits for that outcome
 */
record HostServices(
        ConfigurableApplicationContext context,
        StartOrder order,
        StandaloneChecks checks,
        List<SharedStateAdapter> adapters,
        ExportedBeans exports,
        FeatureLogging logging,
        Supplier<Duration> clock,
        Lifecycle lifecycle,
        Consumer<StandaloneFeature> onFailure) {

    /** Each task gets a thread that takes nothing over from its creator, which may be working for a feature. */
    Executor newThread(String name) {
        return work -> {
            Thread thread = new Thread(null, work, "pluginloader-" + name, 0, false);
            thread.setContextClassLoader(context.getClassLoader());
            thread.setDaemon(true);
            thread.start();
        };
    }
}
