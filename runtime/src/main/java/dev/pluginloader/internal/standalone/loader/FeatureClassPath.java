package dev.pluginloader.internal.standalone.loader;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.plan.Descriptor;
import dev.pluginloader.internal.shared.classpath.ClassPathView;
import dev.pluginloader.internal.shared.classpath.Jars;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.net.URL;
import java.security.CodeSource;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.util.function.ThrowingFunction;

/**
 * What a standalone feature has on its class path: its own jars, its part of the shared stack, and the JDK. A feature that
 * is compiled with the host has no own jars, and sees its classes, private folders and libraries on the host's class path.
 */
public final class FeatureClassPath implements ClassPathView.Rule {

    /** Boot's {@code ResourceBundleCondition} remembers in a static field whether the bundles of a base name exist. */
    private static final String WITH_STATIC_STATE =
            "org.springframework.boot.autoconfigure.context.MessageSourceAutoConfiguration";

    /** {@code DriverManager} offers only the drivers of its caller's loader, and {@code ObjectInputStream} only its classes. */
    private static final Set<String> CALLERS_OF_THE_JDK = Set.of(
            "org.springframework.jdbc.datasource.DriverManagerDataSource",
            "org.springframework.jdbc.datasource.SingleConnectionDataSource",
            "org.springframework.util.SerializationUtils",
            "org.springframework.core.ConfigurableObjectInputStream",
            "org.springframework.core.serializer.DefaultDeserializer",
            "org.springframework.core.serializer.support.DeserializingConverter");

    private final String name;
    private final ClassLoader host;
    private final Jars jars;
    private final Jars libraries;
    private final ExtractedJars ownJars;
    private final Set<String> redefinedPackages;
    private final Set<String> types = new HashSet<>();
    private final Set<String> packageFolders = new HashSet<>();
    private final List<String> folders;
    private final Supplier<List<Resource>> ownFiles = SingletonSupplier.of(this::findOwnFiles);

    /** The modules are the descriptors of the siblings that it shares with other features. */
    public FeatureClassPath(Descriptor built, List<Descriptor> modules, ClassLoader hostView) {
        this.name = built.name();
        this.host = ClassPathView.definingLoader(hostView);
        if (!Jars.haveTheirNames(host)) {
            throw new FeatureException(
                    "Feature '" + name
                            + "' is standalone, and its libraries cannot be told from the host's, because the jars were merged or renamed.",
                    "Package the host with Spring Boot's plugin, or keep each library as a jar under its own file name.");
        }
        this.ownJars = new ExtractedJars(name, built.list(DescriptorList.OWN_JARS), host);
        this.jars = new Jars(Set.copyOf(built.list(DescriptorList.JARS)));
        this.libraries = new Jars(Stream.concat(jars.names().stream(), built.list(DescriptorList.OWN_JARS).stream())
                .map(path -> path.substring(path.lastIndexOf('/') + 1))
                .collect(Collectors.toSet()));
        this.redefinedPackages = built.list(DescriptorList.REDEFINED_PACKAGES).stream()
                .flatMap(this::packagesToRedefine)
                .collect(Collectors.toSet());
        this.folders = built.list(DescriptorList.RESOURCE_FOLDERS);
        Stream.concat(Stream.of(built), modules.stream())
                .flatMap(each -> each.list(DescriptorList.TYPES).stream())
                .forEach(type -> {
                    String path = ClassUtils.convertClassNameToResourcePath(type);
                    types.add(path);
                    types.add(path.substring(0, path.lastIndexOf('/') + 1) + "package-info");
                    for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
                        packageFolders.add(path.substring(0, slash));
                    }
                });
    }

    /**
     * Returns a loader with fresh static fields. Nobody closes it, since threads and shutdown hooks may outlive a run.
     * Its jars are closed when it is collected.
     */
    public FeatureClassLoader newClassLoader() {
        return new FeatureClassLoader(name, ownJars, host, this, this::isRedefined);
    }

    /** Returns a loader that has the feature's configuration files and none of its private classes, and so needs no extraction. */
    public ClassLoader configurationView() {
        List<PackedFile> files = ownJars.packed(".*\\.(ya?ml|properties)").toList();
        return new ClassPathView(name, host, this) {
            @Override
            public @Nullable URL getResource(String path) {
                return files.stream()
                        .filter(file -> file.isAt(path))
                        .findFirst()
                        .map(ThrowingFunction.of(PackedFile::getURL))
                        .orElseGet(() -> super.getResource(path));
            }
        };
    }

    /** Packages after a colon would find a class that the feature lacks, if the host has one of those before it. */
    private Stream<String> packagesToRedefine(String line) {
        String[] parts = line.split(":", 2);
        boolean applies = parts.length == 1
                || Stream.of(parts[0].split(","))
                        .map(type -> host.getResource(type.replace('.', '/') + ".class"))
                        .anyMatch(file ->
                                file != null && !jars.contain(file)); // The build skips a jar's classes for newer JDKs.
        return applies ? Stream.of(parts[parts.length - 1].split(",")) : Stream.empty();
    }

    private boolean isRedefined(String className) {
        String topLevel = className.indexOf('$') < 0 ? className : className.substring(0, className.indexOf('$'));
        return topLevel.equals(WITH_STATIC_STATE)
                || redefinedPackages.contains(ClassUtils.getPackageName(className))
                || (ownJars.modules() > 0 && CALLERS_OF_THE_JDK.contains(topLevel));
    }

    /** Returns the classes and resources of its own modules whose file names match a regular expression. */
    public Stream<? extends Resource> ownFiles(String names) {
        return ownJars.areExtracted()
                ? ownFiles.get().stream()
                        .filter(file -> String.valueOf(file.getFilename()).matches(names))
                : ownJars.packed(names);
    }

    private List<Resource> findOwnFiles() {
        Stream<String> patterns = ownJars.modules() > 0
                ? ownJars.urls().stream().limit(ownJars.modules()).map(jar -> "jar:" + jar + "!/**")
                : Stream.concat(
                                folders.stream().map(folder -> folder + "**"),
                                types.stream().map(type -> type + "*.class"))
                        .map("classpath*:"::concat);
        ResourcePatternResolver finder = new PathMatchingResourcePatternResolver(host);
        return patterns.map(ThrowingFunction.of(finder::getResources))
                .flatMap(Stream::of)
                .toList();
    }

    /** Returns all of its libraries, shared or private. */
    public Jars jars() {
        return libraries;
    }

    @Override
    public boolean shows(String path, URL location) {
        return jars.contain(location)
                || location.getProtocol().equals("jrt")
                || isOwnClass(path)
                || packageFolders.contains(StringUtils.trimTrailingCharacter(path, '/'));
    }

    /** Returns whether a class is of the feature's own modules, and not of a library. */
    public boolean owns(Class<?> type) {
        return type.getClassLoader() instanceof FeatureClassLoader
                ? Optional.ofNullable(type.getProtectionDomain().getCodeSource())
                        .map(CodeSource::getLocation)
                        .filter(ownJars::isOfModule)
                        .isPresent()
                : isOwnClass(ClassUtils.convertClassNameToResourcePath(type.getName()) + ClassUtils.CLASS_FILE_SUFFIX);
    }

    private boolean isOwnClass(String path) {
        if (!path.endsWith(ClassUtils.CLASS_FILE_SUFFIX)) {
            return false;
        }
        String type = path.substring(0, path.length() - ClassUtils.CLASS_FILE_SUFFIX.length());
        return types.contains(type) || (type.indexOf('$') > 0 && types.contains(type.substring(0, type.indexOf('$'))));
    }

    @Override
    public List<String> folders() {
        return folders;
    }

    @Override
    public boolean showsFound(URL location) {
        return ownJars.modules() > 0 // A scan of its own loader finds nothing of the host.
                || jars.contain(location)
                || ClassPathView.Rule.endsOf(location)
                        .anyMatch(path -> isOwnClass(path) || folders.stream().anyMatch(path::startsWith));
    }
}
