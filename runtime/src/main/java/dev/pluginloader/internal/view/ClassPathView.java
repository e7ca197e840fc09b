package dev.pluginloader.internal.view;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.SmartClassLoader;
import org.springframework.core.io.UrlResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * A class loader that defines no class. It offers the resources of some private folders first, and hides jars and
 * resources of its parent, so that Boot's conditions and conventions see the class path of one application.
 */
public final class ClassPathView extends URLClassLoader implements SmartClassLoader {

    static {
        registerAsParallelCapable();
    }

    private final List<String> folders;
    private final Rule rule;
    private final Supplier<Set<String>> factories = SingletonSupplier.of(this::namedInSpringFactories);

    /** What is visible. */
    public interface Rule {

        /**
         * Returns whether a file is.
         *
         * @param path its path on the class path
         */
        boolean shows(String path, URL location);

        /** Returns whether all classes are, which spares looking each one up. */
        default boolean showsAllClasses() {
            return false;
        }
    }

    public ClassPathView(String name, ClassLoader parent, List<String> folders, Rule rule) {
        super(name, new URL[0], parent); // Tomcat and Spring look past such a loader for the jars of its parent.
        this.folders = folders;
        this.rule = rule;
    }

    /** Returns the loader that defines the classes which that one finds. */
    public static ClassLoader definingLoader(ClassLoader loader) {
        return loader instanceof ClassPathView view ? view.getParent() : loader;
    }

    /** Does some work with a class loader as the thread's, which is where Boot and most libraries look for one. */
    public static <T> T under(@Nullable ClassLoader loader, Supplier<T> work) {
        Thread thread = Thread.currentThread();
        ClassLoader outer = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            return work.get();
        } finally {
            thread.setContextClassLoader(outer);
        }
    }

    @Override
    public ClassLoader getOriginalClassLoader() {
        return getParent();
    }

    /** Returns whether a class is there and hidden. A generated one has no file, and is never hidden. */
    public boolean hides(String className) {
        if (rule.showsAllClasses() || className.startsWith("java.")) {
            return false;
        }
        String path = ClassUtils.convertClassNameToResourcePath(className) + ClassUtils.CLASS_FILE_SUFFIX;
        URL location = getParent().getResource(path);
        return location != null && !rule.shows(path, location);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (hides(name) && !factories.get().contains(name)) {
            throw new ClassNotFoundException(name);
        }
        return Class.forName(name, false, getParent());
    }

    /** Boot lists some factories with its own class loader and loads them with the thread's, so those cannot be hidden. */
    private Set<String> namedInSpringFactories() {
        try {
            Set<String> names = new HashSet<>();
            for (URL file :
                    Collections.list(getParent().getResources(SpringFactoriesLoader.FACTORIES_RESOURCE_LOCATION))) {
                PropertiesLoaderUtils.loadProperties(new UrlResource(file))
                        .values()
                        .forEach(
                                list -> names.addAll(List.of(StringUtils.tokenizeToStringArray(list.toString(), ","))));
            }
            return names;
        } catch (IOException ex) {
            throw new UncheckedIOException("Cannot read " + SpringFactoriesLoader.FACTORIES_RESOURCE_LOCATION, ex);
        }
    }

    /** The file of a hidden class stays readable: a library that has found the class by itself goes on to parse it. */
    @Override
    public @Nullable URL getResource(String name) {
        if (name.endsWith(ClassUtils.CLASS_FILE_SUFFIX)) {
            return getParent().getResource(name);
        }
        try {
            Enumeration<URL> all = getResources(name);
            return all.hasMoreElements() ? all.nextElement() : null;
        } catch (IOException ex) {
            throw new UncheckedIOException("Cannot look for " + name, ex);
        }
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        String path = StringUtils.cleanPath(name);
        List<URL> found = new ArrayList<>();
        for (String folder : path.startsWith("../") ? List.<String>of() : folders) {
            Optional.ofNullable(getParent().getResource(folder + path)).ifPresent(found::add);
        }
        Collections.list(getParent().getResources(name)).stream()
                .filter(location -> rule.shows(path, location))
                .forEach(found::add);
        return Collections.enumeration(found);
    }
}
