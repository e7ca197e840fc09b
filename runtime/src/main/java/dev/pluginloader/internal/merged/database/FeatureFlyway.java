package dev.pluginloader.internal.merged.database;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.callback.Callback;
import org.flywaydb.core.api.configuration.Configuration;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.flywaydb.core.api.migration.JavaMigration;
import org.flywaydb.core.api.output.BaselineResult;
import org.flywaydb.core.api.output.CleanResult;
import org.flywaydb.core.api.output.MigrateResult;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;

/** Flyway for one feature, as Boot would configure it alone, on the host's connection and with a history of its own. */
final class FeatureFlyway extends Flyway {

    static final String TABLE_PREFIX = "flyway_history_";

    private static final List<String> NOT_INHERITED = List.of(
            "target",
            "baseline-on-migrate",
            "baseline-version",
            "baseline-description",
            "locations",
            "callback-locations");
    private static final List<String> SCHEMA_KEYS = List.of("schemas", "default-schema");

    private final MigrationSettings settings;
    private boolean hasHistory;
    private boolean followsHost;

    private FeatureFlyway(Configuration configuration, MigrationSettings settings, boolean hasHistory) {
        super(configuration);
        this.settings = settings;
        this.hasHistory = hasHistory;
    }

    static FeatureFlyway of(FeatureContext feature, MergedHost host, FlywayHistories ofHost) {
        MigrationSettings settings = new MigrationSettings(MigrationSettings.FLYWAY, feature);
        String table = Migrations.historyTable(TABLE_PREFIX, feature.name());
        boolean besideHost = ofHost.has(table); // A history stays in the schema where it is, whatever the keys say.
        FluentConfiguration own = configured(settings, host, ofHost.configuration(), besideHost);
        own.table(table).cleanDisabled(true);
        addJavaMigrationsAndCallbacks(own, feature, ofHost.configuration());
        new FlywayLocations(settings, ofHost.configuration(), host).applyTo(own);
        FlywayHistories histories = ofHost.orThoseOf(own);
        if (histories.has(table)) {
            FlywayLocations.forgiveScriptsOutside(own, feature);
        } else if (own.isBaselineOnMigrate() && !settings.isSetInEntry("baseline-on-migrate")) {
            if (hasScriptsUpToBaseline(own) && histories.hasOtherTables()) {
                throw settings.cannotHonour(
                        "baseline-on-migrate",
                        "skips its first scripts in a schema that has tables, and those may be another owner's.",
                        "false to run all its scripts, or to true if its tables are there already");
            }
            own.baselineOnMigrate(false);
        }
        return new FeatureFlyway(own, settings, histories.has(table));
    }

    private static boolean hasScriptsUpToBaseline(FluentConfiguration own) {
        return Stream.of(own.load().info().all())
                .flatMap(script -> Stream.ofNullable(script.getVersion()))
                .anyMatch(version -> version.compareTo(own.getBaselineVersion()) <= 0);
    }

    /** The host's customizers apply too, but what says which scripts run is the feature's. */
    private static FluentConfiguration configured(
            MigrationSettings settings, MergedHost host, Configuration ofHost, boolean inHostSchema) {
        Map<String, Object> ofHostBean = new HashMap<>();
        ofHost.getPlaceholders().forEach((name, value) -> ofHostBean.put("placeholders[" + name + "]", value));
        Configuration byKeys = settings.configuredByBoot(
                        Flyway.class, ofHost.getDataSource(), ofHostBean, NOT_INHERITED)
                .getConfiguration();
        FluentConfiguration own = Flyway.configure(host.classLoader()).configuration(byKeys);
        Class<?> customizer = settings.bootClass(MigrationSettings.CUSTOMIZER);
        Stream.of(host.beans().getBeanNamesForType(customizer))
                .filter(name -> !host.isHandle(name)
                        || host.beans().getBeanDefinition(name).isAutowireCandidate())
                .map(host.beans()::getBean)
                .sorted(AnnotationAwareOrderComparator.INSTANCE)
                .filter(each -> !each.getClass().getPackage().equals(customizer.getPackage()))
                .forEach(each -> SpringInternals.call(each, "customize", own));
        boolean ownSchema = !inHostSchema
                && SCHEMA_KEYS.stream().anyMatch(key -> !settings.ownList(key).isEmpty());
        own.schemas(ownSchema ? settings.ownList("schemas").toArray(String[]::new) : ofHost.getSchemas())
                .defaultSchema(
                        ownSchema
                                ? settings.own("default-schema", String.class).orElse(null)
                                : ofHost.getDefaultSchema())
                .locations(byKeys.getLocations())
                .target(byKeys.getTarget())
                .placeholders(byKeys.getPlaceholders())
                .baselineOnMigrate(byKeys.isBaselineOnMigrate());
        beansOf(customizer, settings.feature()).forEach(each -> SpringInternals.call(each, "customize", own));
        return own.dataSource(ofHost.getDataSource());
    }

    /** One that the host's Flyway has kept is in the host's history, and stays there. */
    private static void addJavaMigrationsAndCallbacks(
            FluentConfiguration own, FeatureContext feature, Configuration ofHost) {
        own.javaMigrations(beansOf(JavaMigration.class, feature)
                        .filter(each -> !List.of(ofHost.getJavaMigrations()).contains(each))
                        .toArray(JavaMigration[]::new))
                .callbacks(Stream.of(
                                Stream.of(ofHost.getCallbacks()),
                                Stream.of(own.getCallbacks()),
                                beansOf(Callback.class, feature))
                        .flatMap(Function.identity())
                        .distinct()
                        .toArray(Callback[]::new));
    }

    private static <T> Stream<T> beansOf(Class<T> type, FeatureContext feature) {
        return Stream.of(feature.beans().ownBeanNamesForType(type, true))
                .map(name -> feature.beans().getBean(name, type))
                .sorted(AnnotationAwareOrderComparator.INSTANCE);
    }

    /** Looks for the scripts of a feature without a history in the other histories of its schema and of the host's. */
    Optional<Refusal> foreignHistory(MigratingFeatures features, FlywayHistories ofHost) {
        if (hasHistory) {
            return Optional.empty();
        }
        List<MigrationInfo> scripts = List.of(info().all());
        if (scripts.isEmpty() && FlywayLocations.holdVersionedScripts(getConfiguration(), settings.feature())) {
            throw settings.cannotHonour(
                    "sql-migration-prefix",
                    "or a like key, which may be the host's, leaves Flyway with none of its scripts.",
                    "what its scripts begin with");
        }
        FlywayHistories own = ofHost.orThoseOf(getConfiguration());
        return Stream.of(own, ofHost)
                .distinct()
                .flatMap(histories -> histories.thatRan(scripts, features))
                .findFirst()
                .map(foreign -> HistoryTables.foreignHistory(
                        settings.feature().feature(),
                        foreign.example(),
                        foreign.table(),
                        own.adoptionOf(foreign, getConfiguration().getTable())));
    }

    /** Returns the scripts of libraries and on the disk that a feature without a history would run, each with its schema. */
    Stream<String> scriptsOfOthers() {
        Configuration own = getConfiguration();
        return (hasHistory ? Stream.<MigrationInfo>empty() : Stream.of(info().pending()))
                .filter(script -> script.getType().name().startsWith("SQL")
                        && !script.getPhysicalLocation().replace('\\', '/').contains(PrivatePaths.ROOT))
                .map(script -> script.getPhysicalLocation() + " in " + own.getDefaultSchema()
                        + Arrays.toString(own.getSchemas()));
    }

    /** The host's {@code FlywayMigrationStrategy} decides, if there is one, and otherwise the feature's own. */
    void follow(@Nullable Object ofHost) {
        followsHost = ofHost != null;
        Optional.ofNullable(ofHost)
                .or(() -> settings.ownBeanNames(MigrationSettings.STRATEGY)
                        .findFirst()
                        .map(settings.feature()::getBean))
                .ifPresentOrElse(strategy -> SpringInternals.call(strategy, "migrate", this), this::migrate);
        int pending = ofHost == null ? 0 : info().pending().length;
        if (pending > 0) {
            LogFactory.getLog(FeatureManager.class)
                    .info("The host's FlywayMigrationStrategy has left %d migrations of %s pending"
                            .formatted(pending, settings.feature().feature()));
        }
    }

    /**
     * Flyway makes a history in a schema that has tables only with a baseline row, which hides {@code V0} and every
     * {@code B} script. A run that has no scripts and is told to execute none makes a plain one, under Flyway's lock.
     */
    @Override
    public MigrateResult migrate() {
        if (!hasHistory && !getConfiguration().isBaselineOnMigrate()) {
            FlywayHistories.withoutScripts(getConfiguration())
                    .skipExecutingMigrations(true)
                    .validateOnMigrate(false)
                    .load()
                    .migrate();
            hasHistory = true;
        }
        return super.migrate();
    }

    /** The host's strategy means the host's tables. A baseline here would skip the feature's first scripts. */
    @Override
    public BaselineResult baseline() {
        return followsHost && !settings.isSetInEntry("baseline-version")
                ? new BaselineResult("", "")
                : super.baseline();
    }

    /** The schema is shared. The host's turn has cleaned it, and another would drop the tables of the others. */
    @Override
    public CleanResult clean() {
        if (!followsHost) {
            throw new FeatureException(
                    "Its FlywayMigrationStrategy cleans the database, which would drop the tables of every owner.",
                    "Give the host a FlywayMigrationStrategy, which then decides for all, or give the feature 'standalone: true'.");
        }
        hasHistory = false;
        return new CleanResult("", "");
    }
}
