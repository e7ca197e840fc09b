package dev.pluginloader.internal.merged.database;

import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.plan.PlannedFeature;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import liquibase.changelog.ChangeSet;
import liquibase.changelog.RanChangeSet;
import liquibase.database.Database;
import liquibase.exception.DatabaseException;
import liquibase.integration.spring.SpringLiquibase;
import org.springframework.util.function.ThrowingFunction;

/** The history tables in the schema where a {@code SpringLiquibase} keeps its own. */
final class LiquibaseHistories {

    private final Connector place = new Connector();
    private final String ownTable;
    private final Set<String> tables;

    LiquibaseHistories(SpringLiquibase of) {
        place.setDataSource(of.getDataSource());
        place.setDefaultSchema(of.getDefaultSchema());
        place.setLiquibaseSchema(of.getLiquibaseSchema());
        ownTable = Objects.requireNonNullElse(of.getDatabaseChangeLogTable(), "DATABASECHANGELOG");
        String schema = place.read(
                        ownTable,
                        database -> Optional.ofNullable(database.getLiquibaseSchemaName())
                                .or(() -> Optional.ofNullable(database.getLiquibaseCatalogName())))
                .orElse(null);
        tables = HistoryTables.withColumn("orderexecuted", schema, of.getDataSource());
    }

    /** Returns these histories, or those in the schema of another bean. */
    LiquibaseHistories orThoseOf(SpringLiquibase other) {
        return Objects.equals(other.getDefaultSchema(), place.getDefaultSchema())
                        && Objects.equals(other.getLiquibaseSchema(), place.getLiquibaseSchema())
                ? this
                : new LiquibaseHistories(other);
    }

    boolean has(String table) {
        return tables.stream().anyMatch(table::equalsIgnoreCase);
    }

    List<RanChangeSet> ownRows() {
        return place.read(ownTable, Database::getRanChangeSetList);
    }

    List<RanChangeSet> rowsOfAllBut(List<String> others) {
        return tables.stream()
                .filter(table -> others.stream().noneMatch(table::equalsIgnoreCase))
                .flatMap(table -> place.read(table, Database::getRanChangeSetList).stream())
                .toList();
    }

    Stream<String> otherThanTheHosts(LiquibaseHistories ofHost) {
        return tables.stream().filter(table -> !equals(ofHost) || !table.equalsIgnoreCase(ownTable));
    }

    /** Refuses a feature if a table has a change set of it, and is not there for a listed feature's own copy of that. */
    Optional<Refusal> refusalOver(
            String table, List<ChangeSet> changes, PlannedFeature feature, Database own, MigratingFeatures features) {
        return place.read(table, database -> {
            List<RanChangeSet> all = database.getRanChangeSetList();
            List<RanChangeSet> rows = all.stream()
                    .filter(ran -> changes.stream().anyMatch(ran::isSameAs)
                            && !features.isStillOwned(table, FeatureLiquibase.TABLE_PREFIX, ran.getChangeLog()))
                    .toList();
            String adoption = rows.size() == all.size()
                            && Objects.equals(database.getLiquibaseSchemaName(), own.getLiquibaseSchemaName())
                    ? "ALTER TABLE %s RENAME TO %s".formatted(historyOf(database), own.getDatabaseChangeLogTableName())
                    : "CREATE TABLE %s AS SELECT * FROM %s".formatted(historyOf(own), historyOf(database));
            return rows.stream()
                    .filter(ran -> changes.stream().anyMatch(change -> isRunOf(change, ran)))
                    .findFirst()
                    .map(ran -> HistoryTables.foreignHistory(
                            feature, "change set " + ran, historyOf(database), List.of(adoption)));
        });
    }

    private static String historyOf(Database database) {
        return database.escapeTableName(
                database.getLiquibaseCatalogName(),
                database.getLiquibaseSchemaName(),
                database.getDatabaseChangeLogTableName());
    }

    static boolean isRunOf(ChangeSet change, RanChangeSet ran) {
        return ran.isSameAs(change) && change.isCheckSumValid(ran.getLastCheckSum());
    }

    /** Only a subclass gets the {@code Database} with the schemas set as {@code SpringLiquibase} sets them. */
    private static final class Connector extends SpringLiquibase {

        <T> T read(String history, ThrowingFunction<Database, T> work) {
            try (Connection connection = getDataSource().getConnection();
                    Database database = createDatabase(connection, createResourceOpener())) {
                database.setDatabaseChangeLogTableName(history);
                return work.apply(database);
            } catch (SQLException | DatabaseException ex) {
                throw new IllegalStateException("Cannot read the history " + history, ex);
            }
        }
    }
}
