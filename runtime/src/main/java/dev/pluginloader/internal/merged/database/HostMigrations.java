package dev.pluginloader.internal.merged.database;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.merged.postprocessors.UnsharedPostProcessor;
import dev.pluginloader.internal.plan.Catalog;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.Location;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.ResourceProvider;
import org.flywaydb.core.api.callback.Callback;
import org.flywaydb.core.api.configuration.Configuration;
import org.flywaydb.core.api.migration.JavaMigration;
import org.flywaydb.core.api.resource.LoadableResource;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.util.ClassUtils;

/**
 * Keeps the features' scripts, Java migrations and callbacks out of the host's Flyway, which would find them on the one
 * class path, whether their feature is on or off. One that the host's history has already stays there.
 */
record HostMigrations(Catalog catalog) implements UnsharedPostProcessor {

    /** Call this only in a host with Flyway, without which this class does not load. */
    static void install(ConfigurableListableBeanFactory host, Catalog catalog) {
        host.addBeanPostProcessor(new HostMigrations(catalog));
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String beanName) {
        if (!(bean instanceof Flyway flyway)) {
            return bean;
        }
        Configuration all = flyway.getConfiguration();
        List<Class<? extends JavaMigration>> classes = classesIn(all.getLocations(), all.getClassLoader());
        if (!findsScriptsOfFeatures(all)
                && Stream.concat(
                                classes.stream(),
                                Stream.concat(Stream.of(all.getJavaMigrations()), Stream.of(all.getCallbacks()))
                                        .map(Object::getClass))
                        .noneMatch(type -> catalog.ownerOf(type.getName()) != null)) {
            return bean;
        }
        AtomicReference<ResourceProvider> scanner = new AtomicReference<>(); // Flyway shows it only to a resolver.
        Set<String> applied = Stream.of(FlywayHistories.withoutScripts(all)
                        .resolvers(context -> {
                            scanner.set(context.resourceProvider);
                            return List.of();
                        })
                        .load()
                        .info()
                        .applied())
                .map(MigrationInfo::getScript)
                .collect(Collectors.toSet());
        Predicate<Class<?>> kept = type -> catalog.ownerOf(type.getName()) == null || applied.contains(type.getName());
        return Flyway.configure(all.getClassLoader())
                .configuration(all)
                .resourceProvider(new Scripts(
                        Objects.requireNonNull(scanner.get()),
                        script -> !catalog.isOfFeature(script.getAbsolutePath())
                                || applied.contains(script.getRelativePath())))
                .javaMigrationClassProvider(() -> classes.stream().filter(kept).toList())
                .javaMigrations(Stream.of(all.getJavaMigrations())
                        .filter(each -> kept.test(each.getClass()))
                        .toArray(JavaMigration[]::new))
                .callbacks(Stream.of(all.getCallbacks())
                        .filter(each -> kept.test(each.getClass()))
                        .toArray(Callback[]::new))
                .load();
    }

    /** The build keeps {@code db/migration} private. Scripts elsewhere also lie at their own paths, for code that reads them. */
    private boolean findsScriptsOfFeatures(Configuration all) {
        return catalog.descriptors()
                .flatMap(built -> built.list(DescriptorList.SHARED_RESOURCES).stream())
                .anyMatch(path -> FlywayLocations.foldersOf(all.getLocations())
                        .anyMatch(folder -> path.startsWith(folder + "/")));
    }

    static List<Class<? extends JavaMigration>> classesIn(Location[] locations, ClassLoader loader) {
        ClassPathScanningCandidateComponentProvider scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.setResourceLoader(new DefaultResourceLoader(loader));
        scanner.addIncludeFilter(new AssignableTypeFilter(JavaMigration.class));
        return FlywayLocations.foldersOf(locations)
                .flatMap(folder -> scanner.findCandidateComponents(folder.replace('/', '.')).stream())
                .map(found -> Objects.requireNonNull(found.getBeanClassName()))
                .distinct()
                .<Class<? extends JavaMigration>>map(
                        name -> ClassUtils.resolveClassName(name, loader).asSubclass(JavaMigration.class))
                .toList();
    }

    private record Scripts(ResourceProvider all, Predicate<LoadableResource> kept) implements ResourceProvider {

        @Override
        public LoadableResource getResource(String name) {
            return all.getResource(name);
        }

        @Override
        public Collection<LoadableResource> getResources(String prefix, String[] suffixes) {
            return all.getResources(prefix, suffixes).stream().filter(kept).toList();
        }
    }
}
