package dev.pluginloader.internal.merged.database;

import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.merged.properties.OwnFiles;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.spring.MigrationInternals;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import liquibase.Contexts;
import liquibase.LabelExpression;
import liquibase.Liquibase;
import liquibase.Scope;
import liquibase.changelog.ChangeSet;
import liquibase.changelog.FastCheckService;
import liquibase.changelog.RanChangeSet;
import liquibase.database.Database;
import liquibase.exception.LiquibaseException;
import liquibase.integration.spring.SpringLiquibase;
import liquibase.integration.spring.SpringResourceAccessor;
import liquibase.lockservice.LockService;
import liquibase.lockservice.LockServiceFactory;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.io.Resource;
import org.springframework.util.ReflectionUtils;

/**
 * Liquibase for one feature, as Boot would configure it alone, on the host's connection. It has a history table of its
 * own, since two features may well have a change set of one file name, id and author.
 */
final class FeatureLiquibase extends SpringLiquibase {

    static final String TABLE_PREFIX = "liquibase_history_";

    private static final List<String> NOT_INHERITED = List.of("tag", "drop-first", "rollback-file");

    private final FeatureContext context;
    private final PlannedFeature feature;
    private final LiquibaseHistories ofHost;
    private final LiquibaseHistories own;

    /** The histories of the features that change another schema, although they may lie beside this one. */
    private List<String> ofOtherSchemas = List.of();

    FeatureLiquibase(FeatureContext context, SpringLiquibase host, LiquibaseHistories ofHost) {
        this.context = context;
        this.feature = context.feature();
        this.ofHost = ofHost;
        ReflectionUtils.shallowCopyFieldState(
                new MigrationSettings(MigrationSettings.LIQUIBASE, context)
                        .configuredByBoot(SpringLiquibase.class, host.getDataSource(), settingsOf(host), NOT_INHERITED),
                this);
        setChangeLog(MigrationFiles.changelogOf(context).orElseThrow());
        setResourceLoader(
                new DefaultResourceLoader(OwnFiles.viewOf(feature, Objects.requireNonNull(context.getClassLoader()))));
        setCustomizer(host.getCustomizer());
        setDropFirst(false);
        setDatabaseChangeLogTable(Migrations.historyTable(TABLE_PREFIX, feature.name()));
        setDatabaseChangeLogLockTable(host.getDatabaseChangeLogLockTable());
        if (ofHost.has(
                getDatabaseChangeLogTable())) { // A history stays in the schema where it is, whatever the keys say.
            setDefaultSchema(host.getDefaultSchema());
            setLiquibaseSchema(host.getLiquibaseSchema());
        }
        this.own = ofHost.orThoseOf(this);
    }

    /** The host may have configured its bean in code. */
    private static Map<String, Object> settingsOf(SpringLiquibase host) {
        Map<String, Object> settings = new HashMap<>();
        BeanWrapper bean = new BeanWrapperImpl(host);
        for (String name :
                List.of("contexts", "labelFilter", "defaultSchema", "liquibaseSchema", "liquibaseTablespace")) {
            Optional.ofNullable(bean.getPropertyValue(name)).ifPresent(value -> settings.put(name, value));
        }
        Optional.ofNullable(MigrationInternals.parametersOf(host))
                .ifPresent(all -> all.forEach((name, value) -> settings.put("parameters[" + name + "]", value)));
        return settings;
    }

    /** Looks for the change sets of a feature without a history in the other histories, but for the host's. */
    Optional<Refusal> foreignHistory(MigratingFeatures features) {
        if (own.has(getDatabaseChangeLogTable())) {
            return Optional.empty();
        }
        try (Connection connection = getDataSource().getConnection();
                Liquibase liquibase = createLiquibase(connection)) {
            List<ChangeSet> changes = liquibase.getDatabaseChangeLog().getChangeSets().stream()
                    .filter(change -> !isOfLibrary(change))
                    .toList();
            return Stream.of(own, ofHost)
                    .distinct()
                    .flatMap(histories -> histories
                            .otherThanTheHosts(ofHost)
                            .flatMap(table ->
                                    histories
                                            .refusalOver(table, changes, feature, liquibase.getDatabase(), features)
                                            .stream()))
                    .findFirst();
        } catch (SQLException | LiquibaseException ex) {
            throw failed(ex);
        }
    }

    /** Liquibase remembers for the whole JVM that a changelog's path is up to date, whichever history it has asked. */
    void migrate(Collection<FeatureLiquibase> siblings) {
        ofOtherSchemas = siblings.stream()
                .filter(other -> !Objects.equals(other.getDefaultSchema(), getDefaultSchema()))
                .map(FeatureLiquibase::getDatabaseChangeLogTable)
                .toList();
        FastCheckService fastCheck = Scope.getCurrentScope().getSingleton(FastCheckService.class);
        fastCheck.clearCache();
        try {
            afterPropertiesSet();
        } catch (LiquibaseException ex) {
            throw failed(ex);
        } finally {
            fastCheck.clearCache();
        }
    }

    private IllegalStateException failed(Exception cause) {
        return new IllegalStateException("Its changelog " + getChangeLog() + " failed", cause);
    }

    /** A change set is known by its file's name, which must be the one that it has alone. */
    @Override
    @SuppressWarnings("try") // Liquibase declares that closing may throw anything.
    protected SpringResourceAccessor createResourceOpener() {
        return new SpringResourceAccessor(getResourceLoader()) {
            @Override
            protected String getResourcePath(Resource resource) {
                String path = super.getResourcePath(resource);
                int folder = path.indexOf(feature.resourceFolder());
                return folder < 0
                        ? path
                        : path.substring(folder + feature.resourceFolder().length());
            }
        };
    }

    /**
     * What the host's history has already is taken over, not run again, and so is a library's change set that another
     * feature has run. That, and making the table, happens under the lock, which Liquibase itself takes too late for a
     * replica that starts at the same time.
     */
    @Override
    protected void performUpdate(Liquibase liquibase) throws LiquibaseException {
        Database database = liquibase.getDatabase();
        List<ChangeSet> all = liquibase.getDatabaseChangeLog().getChangeSets();
        List<RanChangeSet> ranByHost = ofHost.ownRows();
        List<RanChangeSet> ranInSchema = all.stream().anyMatch(this::isOfLibrary)
                ? new LiquibaseHistories(this).rowsOfAllBut(ofOtherSchemas)
                : List.of();
        List<ChangeSet> ran = all.stream()
                .filter(change -> Stream.concat(
                                ranByHost.stream(), isOfLibrary(change) ? ranInSchema.stream() : Stream.empty())
                        .anyMatch(row -> LiquibaseHistories.isRunOf(change, row)))
                .toList();
        if (!own.has(getDatabaseChangeLogTable()) || !unrecorded(ran, database).isEmpty()) {
            LockService lock = LockServiceFactory.getInstance().getLockService(database);
            lock.waitForLock();
            try {
                liquibase.checkLiquibaseTables(
                        false,
                        liquibase.getDatabaseChangeLog(),
                        new Contexts(getContexts()),
                        new LabelExpression(getLabelFilter()));
                for (ChangeSet change : unrecorded(ran, database)) {
                    database.markChangeSetExecStatus(change, ChangeSet.ExecType.MARK_RAN);
                }
            } finally {
                lock.releaseLock();
            }
        }
        super.performUpdate(liquibase);
    }

    /** Returns whether a change set is in a file that the feature includes and does not have. */
    private boolean isOfLibrary(ChangeSet change) {
        String path = MigrationFiles.pathOf(change.getChangeLog().getPhysicalFilePath());
        return !MigrationFiles.has(context, path.replace(feature.resourceFolder(), ""));
    }

    private static List<ChangeSet> unrecorded(List<ChangeSet> changes, Database database) throws LiquibaseException {
        List<ChangeSet> missing = new ArrayList<>();
        for (ChangeSet change : changes) {
            if (database.getRanChangeSet(change) == null) {
                missing.add(change);
            }
        }
        return missing;
    }
}
