package dev.pluginloader.internal.standalone.adapters;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.standalone.loader.FeatureClassLoader;
import java.security.Security;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import org.apache.commons.logging.LogFactory;
import org.springframework.util.function.ThrowingConsumer;

/** Does for a stopped feature what the end of its process would, and names the threads that nobody can end. */
final class JvmLeftovers implements SharedStateAdapter {

    private final Set<FeatureClassLoader> running = ConcurrentHashMap.newKeySet();

    @Override
    public void beforeMain(Run run) {
        running.add(run.loader());
    }

    @Override
    public void stopped(Run run) {
        running.remove(run.loader());
        List<Thread> hooks = Stream.of(run.loader().shutdownHooks().toArray(Thread[]::new))
                .filter(JvmLeftovers::takeBack)
                .toList();
        hooks.forEach(Thread::start);
        hooks.forEach(ThrowingConsumer.of(Thread::join));
        Stream.of(Security.getProviders())
                .filter(provider -> run.owns(provider.getClass().getClassLoader()))
                .forEach(provider -> Security.removeProvider(provider.getName()));
        // A sibling's provider may have waited for that name.
        running.forEach(sibling -> sibling.providers().forEach((name, provider) -> Security.addProvider(provider)));
        for (MBeanServer server : MBeanServerFactory.findMBeanServer(null)) {
            server.queryNames(null, null).forEach(name -> unregister(run, server, name));
        }
        CompletableFuture.delayedExecutor(2, TimeUnit.SECONDS).execute(() -> nameThreads(run));
    }

    private static boolean takeBack(Thread hook) {
        try {
            return Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException theJvmRunsIt) {
            return false;
        }
    }

    private static void unregister(Run run, MBeanServer server, ObjectName name) {
        try {
            if (run.loader().mbeans().has(name) || run.owns(server.getClassLoaderFor(name))) {
                server.unregisterMBean(name);
            }
        } catch (JMException ex) { // As when its owner has been quicker.
            LogFactory.getLog(FeatureManager.class).debug("Cannot unregister " + name, ex);
        }
    }

    private static void nameThreads(Run run) {
        List<String> names = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> run.owns(thread.getContextClassLoader()) && !thread.equals(Thread.currentThread()))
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
