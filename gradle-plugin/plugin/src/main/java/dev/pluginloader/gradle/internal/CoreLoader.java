package dev.pluginloader.gradle.internal;

import java.io.File;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Loads the processor and the package {@code isolated} apart from the build script's class path. There, other plugins
 * would choose the versions of JGit and Maven's libraries, and the configuration cache would refuse the processes that
 * a fetch starts and record the environment, tokens included.
 */
final class CoreLoader extends URLClassLoader {

    private static final String SHARED = Core.class.getPackageName() + ".";
    private static final String ISOLATED = SHARED + "isolated.";

    /** JGit keeps threads, so a loader for each build would fill a daemon's memory. */
    private static final Map<List<String>, CoreLoader> LOADERS = new ConcurrentHashMap<>();

    private CoreLoader(List<File> core) {
        super("pluginloader", withPlugin(core), getPlatformClassLoader());
    }

    static <T> T ask(Setup setup, Function<Core, T> question) {
        CoreLoader loader = LOADERS.computeIfAbsent(
                setup.core().stream().map(jar -> jar + " " + jar.lastModified()).toList(),
                key -> new CoreLoader(setup.core()));
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            return question.apply(loader.loadClass(ISOLATED + "IsolatedCore")
                    .asSubclass(Core.class)
                    .getConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException ex) {
            throw new IllegalStateException("The jar of pluginloader's Gradle plugin is damaged", ex);
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    static void run(Setup setup, Consumer<Core> step) {
        ask(setup, core -> {
            step.accept(core);
            return core;
        });
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        boolean shared = name.startsWith("org.gradle.")
                || name.startsWith("groovy.")
                || (name.startsWith(SHARED) && !name.startsWith(ISOLATED));
        return shared ? Class.forName(name, false, Core.class.getClassLoader()) : super.loadClass(name, resolve);
    }

    private static URL[] withPlugin(List<File> core) {
        List<URL> urls = new ArrayList<>();
        urls.add(Core.class.getProtectionDomain().getCodeSource().getLocation());
        try {
            for (File jar : core) {
                urls.add(jar.toURI().toURL());
            }
        } catch (MalformedURLException ex) {
            throw new UncheckedIOException(ex);
        }
        return urls.toArray(URL[]::new);
    }
}
