package dev.pluginloader.internal.standalone.loader;

import java.lang.StackWalker.Option;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
