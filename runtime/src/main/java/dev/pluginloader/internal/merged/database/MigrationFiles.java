package dev.pluginloader.internal.merged.database;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.context.FeatureContext;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells from a feature's files what it has for Flyway and Liquibase, also in a host that has neither. */
final class MigrationFiles {

    static final String FLYWAY_FOLDER = "db/migration";
    static final String DEFAULT_CHANGELOG = "db/changelog/db.changelog-master.yaml";

    private static final String JAVA_MIGRATION = "org.flywaydb.core.api.migration.JavaMigration";

    private static final Pattern VERSIONED = Pattern.compile(".*/V\\d[^/]*__[^/]*\\.sql");

    private MigrationFiles() {}

    /** Only running a customizer tells where it points, so a feature that has one may have its scripts anywhere. */
    static boolean hasFlywayMigrations(FeatureContext feature) {
        MigrationSettings settings = new MigrationSettings(MigrationSettings.FLYWAY, feature);
        return Stream.concat(Stream.of(FLYWAY_FOLDER), namedFoldersOf(feature))
                        .anyMatch(folder -> hasScriptsIn(folder, feature) || hasClassesIn(folder, feature))
                || feature.ownBeanNames(JAVA_MIGRATION).findAny().isPresent()
                || (versionedScriptsOf(feature).findAny().isPresent()
                        && settings.ownBeanNames(MigrationSettings.CUSTOMIZER)
                                .findAny()
                                .isPresent());
    }

    /** Returns the feature's files that are named as Flyway's scripts are by default. */
    static Stream<String> versionedScriptsOf(FeatureContext feature) {
        return feature.contents().resources().stream().filter(VERSIONED.asMatchPredicate());
    }

    static Stream<String> namedFoldersOf(FeatureContext feature) {
        return new MigrationSettings(MigrationSettings.FLYWAY, feature)
                .ownList("locations").stream().map(MigrationFiles::fixedPartOf);
    }

    /** Returns the folder of a location up to its first wildcard or {@code {vendor}}. */
    private static String fixedPartOf(String location) {
        return pathOf(location).replaceFirst("/?[^/]*[{*?].*|/$", "");
    }

    static boolean hasScriptsIn(String folder, FeatureContext feature) {
        return feature.contents().resources().stream().anyMatch(path -> path.startsWith(folder + "/"));
    }

    static boolean hasClassesIn(String folder, FeatureContext feature) {
        return feature.feature().packages().stream()
                .anyMatch(name -> (name.replace('.', '/') + "/").startsWith(folder + "/"));
    }

    static boolean hasChangelog(FeatureContext feature) {
        return changelogOf(feature).map(MigrationFiles::pathOf).stream().anyMatch(path -> has(feature, path));
    }

    /**
     * Returns the changelog that a feature names, or else the host's choice or Boot's default if the feature has that file.
     * A module reads its users' keys, which may name their own files.
     */
    static Optional<String> changelogOf(FeatureContext feature) {
        Predicate<String> isOwn = location -> has(feature, pathOf(location));
        MigrationSettings settings = new MigrationSettings(MigrationSettings.LIQUIBASE, feature);
        return settings.own("change-log", String.class)
                .filter(isOwn.or(location -> !settings.isSetByUser("change-log")))
                .or(() -> Optional.ofNullable(
                                feature.getEnvironment().getProperty(MigrationSettings.LIQUIBASE + ".change-log"))
                        .filter(isOwn))
                .or(() -> Optional.of("classpath:" + DEFAULT_CHANGELOG).filter(isOwn));
    }

    static boolean has(FeatureContext feature, String path) {
        return feature.contents().resources().contains(path) || shares(feature, path);
    }

    /** Returns whether the file at a path among the host's classes came with a feature. */
    static boolean shares(FeatureContext feature, String path) {
        return feature.feature().described(DescriptorList.SHARED_RESOURCES).contains(path);
    }

    /** Returns whether the host or a library has a file at a path, which may be a pattern. */
    static boolean isOfHost(String path, MergedHost host) {
        return !host.catalog().isOfFeature(path) && host.hasFile(path);
    }

    static String pathOf(String location) {
        return location.replaceFirst("^(optional:)?(classpath\\*?:)?/?", "");
    }
}
