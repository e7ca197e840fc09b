package dev.pluginloader.internal.standalone.adapters;

import dev.pluginloader.FeatureManager;
import java.security.Security;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;

/** Removes the security providers of a stopped feature, and names its threads, which would have ended with its process. */
final class JvmLeftovers implements SharedStateAdapter {

    @Override
    public void stopped(Run run) {
        Stream.of(Security.getProviders())
                .filter(provider -> run.loader().equals(provider.getClass().getClassLoader()))
                .forEach(provider -> Security.removeProvider(provider.getName()));
        CompletableFuture.delayedExecutor(2, TimeUnit.SECONDS).execute(() -> nameThreads(run));
    }

    private static void nameThreads(Run run) {
        List<String> names = Thread.getAllStackTraces().keySet().stream()
                .filter(thread ->
                        run.loader().equals(thread.getContextClassLoader()) && !thread.equals(Thread.currentThread()))
                .map(Thread::getName)
                .sorted()
                .toList();
        if (!names.isEmpty()) {
            LogFactory.getLog(FeatureManager.class)
                    .warn(
                            "Feature '%s' has stopped, and these threads of it go on: %s. End them when its context closes."
                                    .formatted(run.feature(), String.join(", ", names)));
        }
    }
}
