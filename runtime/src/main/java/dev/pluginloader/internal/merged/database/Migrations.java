package dev.pluginloader.internal.merged.database;

import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.plan.Catalog;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.DigestUtils;

/**
 * Has each feature's migrations run right after the host's, and so before anything that waits for those. Each feature
 * has a history table of its own, so that their version numbers do not meet.
 */
public final class Migrations {

    /** Begins the names under which Boot's endpoints list the features' tools. */
    static final String BEAN_PREFIX = "pluginloader.";

    static final String FLYWAY_CLASS = "org.flywaydb.core.Flyway";

    private final MigratingFeatures features;
    private final List<MigrationTool> tools = new ArrayList<>();

    public Migrations(MigratingFeatures features) {
        this.features = features;
        ClassLoader loader = features.host().classLoader();
        if (isOn(MigrationSettings.LIQUIBASE) && ClassUtils.isPresent("liquibase.Liquibase", loader)) {
            tools.add(new LiquibaseMigrations(features));
        }
        if (isOn(MigrationSettings.FLYWAY) && ClassUtils.isPresent(FLYWAY_CLASS, loader)) {
            tools.add(new FlywayMigrations(features));
        }
    }

    /** Keeps the features' migrations out of the host's own, also where no feature is loaded. */
    public static void separate(ConfigurableListableBeanFactory host, Catalog catalog) {
        if (!catalog.names().isEmpty() && ClassUtils.isPresent(FLYWAY_CLASS, host.getBeanClassLoader())) {
            HostMigrations.install(host, catalog);
        }
    }

    private boolean isOn(String tool) {
        return features.host().context().getEnvironment().getProperty(tool + ".enabled", Boolean.class, true);
    }

    /** Call this before the host creates its beans. */
    public void install() {
        tools.forEach(MigrationTool::install);
        features.host().beans().addBeanPostProcessors(tools);
    }

    /** Makes sure that the migrations have run. An optional feature must not count as started before its own have. */
    public void run() {
        List<String> followed = tools.stream()
                .filter(MigrationTool::run)
                .map(MigrationTool::prefix)
                .toList();
        requireFollowed(followed, MigrationSettings.FLYWAY, "Flyway", MigrationFiles::hasFlywayMigrations);
        requireFollowed(followed, MigrationSettings.LIQUIBASE, "Liquibase", MigrationFiles::hasChangelog);
    }

    private void requireFollowed(List<String> followed, String tool, String name, Predicate<FeatureContext> needs) {
        if (isOn(tool) && !followed.contains(tool)) {
            features.forEach(needs.and(feature -> new MigrationSettings(tool, feature).isEnabled()), feature -> {
                throw new FeatureException(
                        "It has migrations, and the host does not run %s, or it is not clear which of its beans does."
                                .formatted(name),
                        "Add %s and a data source to the host, and let Boot run it or mark one bean @Primary. If something else migrates the database, set %s.enabled=false."
                                .formatted(name, tool));
            });
        }
    }

    /** Returns the name of a feature's history table. Users' databases hold these, so it must never change. */
    static String historyTable(String prefix, String feature) {
        String name = feature.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "_");
        if (name.length() > 40) { // PostgreSQL cuts names at 63 characters, and Flyway appends up to 6 for an index.
            name = name.substring(0, 31) + "_"
                    + DigestUtils.md5DigestAsHex(name.getBytes(StandardCharsets.UTF_8))
                            .substring(0, 8);
        }
        return prefix + name;
    }
}
