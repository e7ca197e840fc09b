package dev.pluginloader.internal.standalone.loader;

import java.lang.StackWalker.Option;
import java.security.NoSuchProviderException;
import java.security.Provider;
import java.security.Security;
import java.util.Set;
import javax.management.MBeanServer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Where the {@link RewrittenCalls} of a feature's classes go. */
public final class FeatureCalls {

    private FeatureCalls() {}

    /** Thrown in place of {@code System.exit}, which must not return and must not end the process. */
    public static final class Exit extends Error {

        private Exit(int status) {
            super("The feature has called System.exit(" + status + ")");
        }
    }

    public static void exit(int status) {
        caller().onExit.accept(status);
        throw new Exit(status);
    }

    public static void exit(Runtime runtime, int status) {
        exit(status);
    }

    public static void addShutdownHook(Runtime runtime, Thread hook) {
        runtime.addShutdownHook(hook);
        caller().shutdownHooks().add(hook);
    }

    public static MBeanServer mbeans() {
        return caller().mbeans().server();
    }

    public static int addProvider(Provider provider) {
        return addProvider(provider, 0);
    }

    /** The JDK keeps one provider for a name, which may be a sibling's. So each feature also keeps its own. */
    public static int addProvider(Provider provider, int position) {
        if (getProvider(provider.getName()) != null) {
            return -1;
        }
        caller().providers().put(provider.getName(), provider);
        return Math.max(1, Security.insertProviderAt(provider, position));
    }

    public static @Nullable Provider getProvider(String name) {
        Provider ofJdk = Security.getProvider(name);
        boolean visible = ofJdk != null && ClassUtils.isVisible(ofJdk.getClass(), caller());
        return caller().providers().getOrDefault(name, visible ? ofJdk : null);
    }

    /** A provider that the JVM's own settings install serves all. */
    public static Provider requireProvider(String name) throws NoSuchProviderException {
        Provider provider = caller().providers().getOrDefault(name, Security.getProvider(name));
        if (provider == null) {
            throw new NoSuchProviderException("No such provider: " + name);
        }
        return provider;
    }

    public static void removeProvider(String name) {
        caller().providers().remove(name);
        if (getProvider(name) != null) {
            Security.removeProvider(name);
        }
    }

    /** Alone, the loader of a class of the shared stack would be the feature's. */
    public static ClassLoader loaderToAsk(@Nullable ClassLoader given) {
        FeatureClassLoader own = caller();
        return given == null || own.isHost(given) ? own : given;
    }

    /** Without one, Spring AOP would take its own loader, which cannot see a feature's interfaces. */
    public static ClassLoader loaderOfProxy(@Nullable ClassLoader given) {
        return given == null ? caller() : given;
    }

    /** MySQL's driver would start a thread that outlives the feature. The JDK closes an abandoned socket without it. */
    public static boolean getBoolean(String property) {
        return "com.mysql.cj.disableAbandonedConnectionCleanup".equals(property) || Boolean.getBoolean(property);
    }

    public static String nativeLibrary(String file) {
        return caller().nativeLibraries.loadable(file);
    }

    private static FeatureClassLoader caller() {
        return StackWalker.getInstance(Set.of(Option.RETAIN_CLASS_REFERENCE, Option.SHOW_HIDDEN_FRAMES))
                .walk(frames -> frames.map(frame -> frame.getDeclaringClass().getClassLoader())
                        .filter(FeatureClassLoader.class::isInstance)
                        .map(loader -> ((FeatureClassLoader) loader).main)
                        .findFirst())
                .orElseThrow();
    }
}
