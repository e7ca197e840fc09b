package dev.pluginloader.internal.merged.database;

import dev.pluginloader.internal.contract.FeatureNames;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.context.FeatureContext;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.orm.jpa.persistenceunit.ManagedClassNameFilter;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/**
 * Has the host look for entities in the features' packages. Boot uses the packages of {@code @EntityScan} instead of
 * the application's as soon as anybody has that annotation, so one party's would hide the entities of all others.
 */
public final class Entities {

    /** The package of {@code @EntityScan} in Boot 4 and in Boot 3. */
    private static final List<String> BOOT_PACKAGES = List.of(
            "org.springframework.boot.persistence.autoconfigure.", "org.springframework.boot.autoconfigure.domain.");

    private static final String JPA = "jakarta.persistence.";
    private static final Pattern MISFIT = Pattern.compile("Schema.validation: .*?(?:table|sequence) \\[([^]]+)]");

    private final MergedHost host;
    private final boolean hostHasEntityScan;

    /** Create this before any feature is defined. */
    public Entities(MergedHost host) {
        this.host = host;
        this.hostHasEntityScan = registry().isPresent();
    }

    public void include(Collection<FeatureContext> features) {
        if (features.isEmpty()) {
            return;
        }
        List<String> all = new ArrayList<>(host.basePackages());
        all.addAll(packagesOf(features.stream()));
        if (!host.basePackages().isEmpty()) {
            host.beans().removeBeanDefinition(AutoConfigurationPackages.class.getName());
        }
        AutoConfigurationPackages.register(host.beans(), outermost(all));
        registry().ifPresent(registry -> {
            List<String> packages = new ArrayList<>(hostHasEntityScan ? List.of() : host.basePackages());
            packages.addAll(packagesOf(features.stream().filter(feature -> !hasEntityScan(feature))));
            Method register = ClassUtils.getMethod(
                    ClassUtils.resolveClassName(registry, host.classLoader()),
                    "register",
                    BeanDefinitionRegistry.class,
                    Collection.class);
            ReflectionUtils.invokeMethod(register, null, host.beans(), packages);
        });
    }

    /** Keeps out the entities of features that are not loaded and whose packages lie under one that is scanned. */
    public static void exclude(DefaultListableBeanFactory host, Predicate<String> excluded) {
        if (ClassUtils.isPresent(
                "org.springframework.orm.jpa.persistenceunit.ManagedClassNameFilter", host.getBeanClassLoader())) {
            Filter.register(host, excluded);
        }
    }

    /** Returns the entity classes in some packages. */
    static Stream<AnnotationMetadata> in(Stream<String> packages, MergedHost host) {
        ClassPathScanningCandidateComponentProvider scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.setResourceLoader(new DefaultResourceLoader(host.classLoader()));
        scanner.addIncludeFilter(
                (reader, factory) -> reader.getAnnotationMetadata().hasAnnotation(JPA + "Entity"));
        return packages.flatMap(name -> scanner.findCandidateComponents(name).stream())
                .map(found -> ((AnnotatedBeanDefinition) found).getMetadata());
    }

    /**
     * Returns the entity class whose table or sequence Hibernate's schema validation names in a message. The names of
     * sequences and join tables begin with that of their entity's table, so the longest such name counts.
     */
    public static Optional<String> namedIn(String message, Stream<String> packages, MergedHost host) {
        Matcher misfit = MISFIT.matcher(message);
        if (!misfit.find()) {
            return Optional.empty();
        }
        String table = FeatureNames.uniform(StringUtils.unqualify(misfit.group(1)));
        return in(Stream.concat(host.basePackages().stream(), packages), host)
                .filter(entity -> table.startsWith(tableOf(entity)))
                .max(Comparator.comparingInt(entity -> tableOf(entity).length()))
                .map(AnnotationMetadata::getClassName);
    }

    private static String tableOf(AnnotationMetadata entity) {
        return FeatureNames.uniform(Stream.of("Table", "Entity")
                .flatMap(type -> entity.getAnnotations().get(JPA + type).getValue("name", String.class).stream())
                .filter(StringUtils::hasText)
                .findFirst()
                .orElse(ClassUtils.getShortName(entity.getClassName())));
    }

    private Optional<String> registry() {
        return BOOT_PACKAGES.stream()
                .map(boot -> boot + "EntityScanPackages")
                .filter(host.beans()::containsBeanDefinition)
                .findFirst();
    }

    /** Spring Data would define a repository once for each package that it lies under. */
    private static String[] outermost(List<String> packages) {
        Set<String> all = Set.copyOf(packages);
        return packages.stream()
                .filter(name -> Stream.iterate(
                                ClassUtils.getPackageName(name),
                                parent -> !parent.isEmpty(),
                                ClassUtils::getPackageName)
                        .noneMatch(all::contains))
                .toArray(String[]::new);
    }

    private static List<String> packagesOf(Stream<FeatureContext> features) {
        return features.flatMap(feature -> feature.feature().packages().stream())
                .toList();
    }

    private static boolean hasEntityScan(FeatureContext feature) {
        return feature.declaredClasses()
                .anyMatch(type -> BOOT_PACKAGES.stream().anyMatch(boot -> type.isAnnotated(boot + "EntityScan")));
    }

    /** Loaded only where Spring ORM is. */
    private record Filter(Predicate<String> excluded) implements ManagedClassNameFilter {

        static void register(DefaultListableBeanFactory host, Predicate<String> excluded) {
            RootBeanDefinition definition = new RootBeanDefinition(Filter.class, () -> new Filter(excluded));
            definition.setFallback(true); // Boot takes one filter, and the host's own goes first.
            definition.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
            host.registerBeanDefinition(Filter.class.getName(), definition);
        }

        @Override
        public boolean matches(String className) {
            return !excluded.test(className);
        }
    }
}
