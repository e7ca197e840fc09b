package dev.pluginloader.internal.standalone.loader;

import dev.pluginloader.internal.shared.classpath.ClassPathView;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.security.Provider;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * The class loader of one run of a standalone feature. It defines the classes of the feature's own jars, and those of
 * the shared stack that must not be shared. The rest of the stack comes from the host's loader.
 *
 * <p>The host's loader is not the parent, because libraries that scan the class path walk up the parents. Only a
 * feature without own jars, which is compiled with the host, has the host's loader as its parent.
 *
 * <p>Copies of the stack's classes are defined by a twin, which finds the same classes and files but is a child of the
 * host's loader. Of a class from an unrelated loader, Spring's {@code ClassUtils.isCacheSafe} loads the host's namesake,
 * and fails if that extends a type of a private library, as {@code AuditingEntityListener} does.
 */
public final class FeatureClassLoader extends ClassPathView {

    static {
        registerAsParallelCapable();
    }

    private final ExtractedJars jars;
    private final List<URL> ownJars;
    private final Predicate<String> redefined;
    final FeatureClassLoader main;
    private final FeatureClassLoader twin;
    private final Set<Thread> shutdownHooks =
            Collections.newSetFromMap(Collections.synchronizedMap(new WeakHashMap<>()));
    private final Map<String, Provider> providers = Collections.synchronizedMap(new LinkedHashMap<>());
    private final FeatureMBeans mbeans = new FeatureMBeans(this);
    final NativeLibraries nativeLibraries = new NativeLibraries();
    volatile Consumer<SpringApplication> onApplication = application -> {};
    volatile IntConsumer onExit = status -> {};

    /** Of the classes that the host's loader has and the rule shows, this loader defines those that are {@code redefined}. */
    FeatureClassLoader(String name, ExtractedJars jars, ClassLoader host, Rule rule, Predicate<String> redefined) {
        super(name, jars.urls(), jars.urls().isEmpty() ? host : getPlatformClassLoader(), host, rule);
        this.jars = jars;
        this.ownJars = List.of(getURLs());
        this.redefined = redefined;
        this.main = this;
        this.twin = ownJars.isEmpty() ? this : new FeatureClassLoader(this, rule);
    }

    private FeatureClassLoader(FeatureClassLoader main, Rule rule) {
        super(main.getName(), main.ownJars, main.host(), main.host(), rule);
        this.jars = main.jars;
        this.ownJars = main.ownJars;
        this.redefined = main.redefined;
        this.main = main;
        this.twin = this;
    }

    /** Returns the loader of the feature for which this thread works. A web application's loader is a child of that. */
    public static Optional<FeatureClassLoader> ofCurrentThread() {
        return behind(Thread.currentThread().getContextClassLoader());
    }

    public static Optional<FeatureClassLoader> behind(@Nullable ClassLoader loader) {
        while (loader != null && !(loader instanceof FeatureClassLoader)) {
            loader = loader.getParent();
        }
        return Optional.ofNullable((FeatureClassLoader) loader).map(found -> found.main);
    }

    /** Has an action see each application that is run under this loader, before that reads its properties. */
    public void onApplication(Consumer<SpringApplication> action) {
        onApplication = action;
    }

    /** Has an action get the status with which one of the feature's classes calls {@code System.exit}. */
    public void onExit(IntConsumer action) {
        onExit = action;
    }

    /** Returns the shutdown hooks that its classes have given the JVM. */
    public Set<Thread> shutdownHooks() {
        return shutdownHooks;
    }

    /** Returns the security providers that its classes have added, by their names. */
    public Map<String, Provider> providers() {
        return providers;
    }

    public FeatureMBeans mbeans() {
        return mbeans;
    }

    boolean isHost(ClassLoader other) {
        return Stream.iterate(host(), Objects::nonNull, ClassLoader::getParent).anyMatch(other::equals);
    }

    /** Returns false for a feature whose classes and libraries the host's loader defines. */
    public boolean hasOwnJars() {
        return !ownJars.isEmpty();
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (this != main) {
            return main.loadClass(name, resolve);
        }
        if (name.equals(ApplicationWatcher.class.getName())) {
            return ApplicationWatcher.class;
        }
        if (name.equals(FeatureCalls.class.getName())) {
            return FeatureCalls.class;
        }
        if (name.startsWith("java.") || (!hasOwnJars() && !redefined.test(name))) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded == null) {
                loaded = twin.findLoadedClass(name);
            }
            if (loaded != null) {
                return loaded;
            }
            String path = ClassUtils.convertClassNameToResourcePath(name) + ClassUtils.CLASS_FILE_SUFFIX;
            URL shared = shownByHost(path);
            if (shared != null && !redefined.test(name)) {
                return Class.forName(name, false, host());
            }
            URL own = findResource(path);
            if (own != null) {
                return define(name, own);
            }
            if (shared != null) {
                boolean splitPackage = findResource(path.substring(0, path.lastIndexOf('/') + 1)) != null;
                return (splitPackage ? this : twin).define(name, shared);
            }
            // Never a class that the host has generated: a CGLIB proxy of the host may have the name of the feature's.
            return isSpringFactory(name)
                    ? Class.forName(name, false, host())
                    : getParent().loadClass(name);
        }
    }

    /** Defines a copy of one of our classes, for a JDK method that goes by the class loader of its caller. */
    public Class<?> defineCopyOf(Class<?> type) {
        return define(type.getName(), Objects.requireNonNull(type.getResource(ClassUtils.getClassFileName(type))));
    }

    private Class<?> define(String name, URL file) {
        try {
            URLConnection connection = file.openConnection();
            URL source = file;
            if (connection instanceof JarURLConnection jar) {
                source = jar.getJarFileURL();
                definePackageOf(name, jar);
            }
            try (InputStream in = connection.getInputStream()) {
                byte[] bytes = RewrittenCalls.in(in.readAllBytes());
                // The signers are known once the entry has been read. A JDK may ask a security provider for them.
                CodeSigner[] signers = connection instanceof JarURLConnection jar
                        ? jar.getJarEntry().getCodeSigners()
                        : null;
                return defineClass(name, bytes, 0, bytes.length, new CodeSource(source, signers));
            }
        } catch (IOException ex) {
            throw new UncheckedIOException("Cannot read " + file, ex);
        }
    }

    /** Libraries read their version from their package, which has it from the manifest. */
    private void definePackageOf(String className, JarURLConnection jar) throws IOException {
        String name = ClassUtils.getPackageName(className);
        if (getDefinedPackage(name) == null && jar.getManifest() != null) {
            try {
                definePackage(name, jar.getManifest(), jar.getJarFileURL());
            } catch (IllegalArgumentException definedByAnotherThread) {
                Objects.requireNonNull(getDefinedPackage(name));
            }
        }
    }

    @Override
    protected @Nullable String findLibrary(String name) {
        return Stream.of(System.getProperty("java.library.path", "").split(File.pathSeparator))
                .map(folder -> new File(folder, System.mapLibraryName(name)))
                .filter(File::isFile)
                .findFirst()
                .map(file -> nativeLibraries.loadable(file.getAbsolutePath()))
                .orElse(null);
    }

    /** Spring defines its proxies in this loader. */
    @Override
    public ClassLoader getOriginalClassLoader() {
        return hasOwnJars() ? this : host();
    }

    @Override
    public Class<?> publicDefineClass(String name, byte[] bytes, @Nullable ProtectionDomain domain) {
        return hasOwnJars()
                ? defineClass(name, bytes, 0, bytes.length, domain)
                : super.publicDefineClass(name, bytes, domain);
    }

    @Override
    public @Nullable URL getResource(String name) {
        if (!hasOwnJars()) {
            return super.getResource(name);
        }
        URL own = name.isEmpty() ? root() : findResource(StringUtils.cleanPath(name));
        return own != null ? own : shownByHost(name);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        List<URL> found = new ArrayList<>(
                hasOwnJars() && name.isEmpty()
                        ? List.of(root())
                        : Collections.list(findResources(StringUtils.cleanPath(name))));
        found.forEach(jars::restoreIfCleaned);
        found.addAll(Collections.list(super.getResources(name)));
        if (name.equals(SpringFactoriesLoader.FACTORIES_RESOURCE_LOCATION)) {
            found.add(ApplicationWatcher.FACTORIES);
        }
        return Collections.enumeration(found);
    }

    @Override
    public @Nullable URL findResource(String name) {
        URL found = super.findResource(name);
        Optional.ofNullable(found).ifPresent(jars::restoreIfCleaned);
        return found;
    }

    /** Spring's JPA support asks for the root of the class path, which {@code URLClassLoader} has only for folders. */
    private URL root() {
        try {
            return URI.create("jar:" + ownJars.get(0) + "!/").toURL();
        } catch (MalformedURLException ex) {
            throw new UncheckedIOException(ex);
        }
    }
}
