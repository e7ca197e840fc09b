package dev.pluginloader.internal.data;

import dev.pluginloader.internal.context.FeatureContext;
import dev.pluginloader.internal.context.Host;
import dev.pluginloader.internal.context.HostOnly;
import dev.pluginloader.internal.plan.FeatureException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.migration.JavaMigration;
import org.jspecify.annotations.Nullable;
import org.springframework.util.DigestUtils;

/**
 * Runs each feature's Flyway migrations right after the host's, and so before anything that waits for those. Each
 * feature has a history table of its own, so that their version numbers do not meet.
 */
public final class Migrations implements HostOnly {

    private static final String FOLDER = "db/migration/";
    private static final String INITIALIZER = "flywayInitializer";

    private final Host host;
    private final Supplier<List<FeatureContext>> loaded;
    private final BiConsumer<FeatureContext, Runnable> attempt;

    /**
     * Creates the migrations of some features.
     *
     * @param loaded the features, in dependency order
     * @param attempt runs work for a feature that is still loaded, and deals with its failure
     */
    public Migrations(Host host, Supplier<List<FeatureContext>> loaded, BiConsumer<FeatureContext, Runnable> attempt) {
        this.host = host;
        this.loaded = loaded;
        this.attempt = attempt;
    }

    private List<FeatureContext> migrating() {
        return loaded.get().stream().filter(Migrations::hasMigrations).toList();
    }

    private static boolean hasMigrations(FeatureContext feature) {
        return feature.contents().resources().stream().anyMatch(resource -> resource.startsWith(FOLDER));
    }

    /** Makes sure that the migrations have run. An optional feature must not count as started before its own have. */
    public void run() {
        if (migrating().isEmpty()
                || !host.context().getEnvironment().getProperty("spring.flyway.enabled", Boolean.class, true)) {
            return;
        }
        String initializer = Arrays.stream(host.beans().getBeanDefinitionNames())
                .filter(name ->
                        name.equals(INITIALIZER) || isInitializer(host.beans().getType(name, false)))
                .findFirst()
                .orElse(null);
        if (initializer != null) {
            host.beans().getBean(initializer);
            return;
        }
        migrating()
                .forEach(feature -> attempt.accept(feature, () -> {
                    throw new FeatureException(
                            "It has migrations in " + FOLDER + ", and the host does not run Flyway.",
                            "Add Flyway and a data source to the host, or set spring.flyway.enabled=false if something else migrates the database.");
                }));
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String beanName) {
        if (isInitializer(bean.getClass())
                && (beanName.equals(INITIALIZER) || !host.beans().containsBeanDefinition(INITIALIZER))) {
            migrating().forEach(feature -> attempt.accept(feature, () -> WithFlyway.migrate(feature, host)));
        }
        return bean;
    }

    /** The class has moved between Boot 3 and 4. */
    private static boolean isInitializer(@Nullable Class<?> type) {
        return type != null
                && (type.getName().endsWith(".FlywayMigrationInitializer") || isInitializer(type.getSuperclass()));
    }

    /** Returns the name of a feature's history table. Users' databases hold these, so it must never change. */
    static String historyTable(String feature) {
        String name = feature.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "_");
        if (name.length() > 40) { // PostgreSQL cuts names at 63 characters, and Flyway appends up to 6 for an index.
            name = name.substring(0, 31) + "_"
                    + DigestUtils.md5DigestAsHex(name.getBytes(StandardCharsets.UTF_8))
                            .substring(0, 8);
        }
        return "flyway_history_" + name;
    }

    /** Loaded only where Flyway is. */
    private static final class WithFlyway {

        static void migrate(FeatureContext feature, Host host) {
            Flyway.configure(host.classLoader())
                    .configuration(host.beans().getBean(Flyway.class).getConfiguration())
                    .locations("classpath:" + feature.feature().resourceFolder() + FOLDER)
                    .javaMigrations(new JavaMigration[0])
                    .table(historyTable(feature.feature().name()))
                    .target(MigrationVersion.LATEST)
                    .baselineOnMigrate(true) // The schema is shared, and so not empty.
                    .baselineVersion("0")
                    .load()
                    .migrate();
        }
    }
}
