package dev.pluginloader.internal.merged.database;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flywaydb.core.api.ClassProvider;
import org.flywaydb.core.api.Location;
import org.flywaydb.core.api.configuration.Configuration;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.flywaydb.core.api.migration.JavaMigration;
import org.flywaydb.core.api.pattern.ValidatePattern;
import org.springframework.util.ClassUtils;

/** Points a feature's Flyway at the feature's own copies of the folders that its locations name. */
record FlywayLocations(MigrationSettings settings, Configuration ofHost, MergedHost host) {

    private static final String CLASSPATH = "classpath:";

    static boolean holdMigrationsOf(FeatureContext feature, Configuration configuration) {
        return foldersOf(configuration.getLocations())
                .anyMatch(folder ->
                        MigrationFiles.hasScriptsIn(folder, feature) || MigrationFiles.hasClassesIn(folder, feature));
    }

    static Stream<String> foldersOf(Location... locations) {
        return Stream.of(locations)
                .filter(location -> location.toString().startsWith(CLASSPATH))
                .map(Location::getRootPath);
    }

    /** A feature that names no locations has the host's if it has migrations there, and otherwise Boot's default. */
    void applyTo(FluentConfiguration own) {
        FeatureContext feature = settings.feature();
        boolean named = !settings.ownList("locations").isEmpty()
                || !Arrays.toString(own.getLocations()).equals("[" + CLASSPATH + MigrationFiles.FLYWAY_FOLDER + "]");
        Location[] locations = named || !holdMigrationsOf(feature, ofHost) ? own.getLocations() : ofHost.getLocations();
        Collection<Class<? extends JavaMigration>> keptByHost = Optional.ofNullable(
                        ofHost.getJavaMigrationClassProvider())
                .map(ClassProvider::getClasses)
                .orElse(List.of());
        List<Class<? extends JavaMigration>> classes = HostMigrations.classesIn(locations, host.classLoader()).stream()
                .filter(type -> feature.owns(type.getName()) && !keptByHost.contains(type))
                .toList();
        own.javaMigrationClassProvider(() -> classes)
                .failOnMissingLocations(own.isFailOnMissingLocations()
                        && named
                        && classes.isEmpty()
                        && !settings.isSetByUser("locations"))
                .locations(moved(locations, named));
        // The Flyway of Boot 3 has no such setting.
        if (!settings.ownList("callback-locations").isEmpty()
                && ClassUtils.hasMethod(FluentConfiguration.class, "getCallbackLocations")) {
            Object ofCallbacks = moved((Location[]) SpringInternals.get(own, "getCallbackLocations"), true);
            SpringInternals.call(own, "callbackLocations", ofCallbacks);
        }
    }

    /**
     * A location that the feature names and has no file in is a library's or on the disk, unless others migrate from it.
     * A module leaves those to the users whose keys it reads.
     */
    private String[] moved(Location[] locations, boolean byKey) {
        boolean named = byKey && !settings.isSetByUser("locations");
        List<String> moved = new ArrayList<>();
        for (Location location : locations) {
            String text = location.toString();
            if (text.startsWith(CLASSPATH)) {
                moved.add(named && isOfLibrary(location.getRootPath()) ? text : text.replace(CLASSPATH, inFolder()));
            } else if (named) {
                requireAbsolute(location);
                moved.add(text);
            }
        }
        return moved.toArray(String[]::new);
    }

    private String inFolder() {
        return CLASSPATH + settings.feature().feature().resourceFolder();
    }

    private boolean isOfLibrary(String folder) {
        return !MigrationFiles.hasScriptsIn(folder, settings.feature())
                && foldersOf(ofHost.getLocations()).noneMatch(hosts -> isIn(hosts, folder) || isIn(folder, hosts))
                && host.catalog()
                        .descriptors()
                        .filter(built -> !built.name().equals(settings.feature().name()))
                        .flatMap(built -> built.list(DescriptorList.SHARED_RESOURCES).stream())
                        .noneMatch(path -> isIn(folder, path));
    }

    private static boolean isIn(String folder, String path) {
        return (path + "/").startsWith(folder + "/");
    }

    private void requireAbsolute(Location location) {
        if (location.toString().startsWith("filesystem:")
                && !Path.of(location.getRootPath()).isAbsolute()
                && !settings.isSetInEntry("locations")) {
            throw settings.cannotHonour(
                    "locations", "names " + location + ", which is now in the host's folder.", "where its scripts are");
        }
    }

    /** Returns whether the locations of a feature's Flyway hold a script that is named as Flyway's are by default. */
    static boolean holdVersionedScripts(Configuration own, FeatureContext feature) {
        return MigrationFiles.versionedScriptsOf(feature).anyMatch(path -> isSeenBy(own, path, feature));
    }

    /** A history may have scripts of {@code db/migration} that the locations leave out. Those are not lost. */
    static void forgiveScriptsOutside(FluentConfiguration own, FeatureContext feature) {
        Set<String> outside = feature.contents().resources().stream()
                .filter(path -> isIn(MigrationFiles.FLYWAY_FOLDER, path) && !isSeenBy(own, path, feature))
                .collect(Collectors.toSet());
        if (!outside.isEmpty()
                && FlywayHistories.rowsOf(own).stream()
                        .anyMatch(row -> outside.contains(MigrationFiles.FLYWAY_FOLDER + "/" + row.getScript()))) {
            own.ignoreMigrationPatterns(Stream.concat(
                            Stream.of(own.getIgnoreMigrationPatterns()),
                            Stream.of(ValidatePattern.fromPattern("*:missing")))
                    .toArray(ValidatePattern[]::new));
        }
    }

    private static boolean isSeenBy(Configuration own, String path, FeatureContext feature) {
        return foldersOf(own.getLocations())
                .anyMatch(folder -> isIn(folder, feature.feature().resourceFolder() + path));
    }
}
