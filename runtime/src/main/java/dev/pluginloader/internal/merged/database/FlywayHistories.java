package dev.pluginloader.internal.merged.database;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.FlywayExecutor;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.callback.Callback;
import org.flywaydb.core.api.configuration.Configuration;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.flywaydb.core.api.resolver.MigrationResolver;
import org.flywaydb.core.internal.database.base.Database;
import org.flywaydb.core.internal.database.base.Schema;
import org.flywaydb.core.internal.database.base.Table;
import org.springframework.util.StringUtils;

/** The history tables in the schema where a Flyway keeps its own. */
final class FlywayHistories {

    private final Configuration configuration;
    private final Schema<?, ?> schema;
    private final Set<String> tables;

    /**
     * The rows of a history that are a feature's.
     *
     * @param table its name with the schema, quoted
     * @param ranks the rows, or none if the whole table can be renamed
     */
    record Foreign(String table, String example, List<Integer> ranks) {}

    FlywayHistories(Configuration configuration) {
        this.configuration = configuration;
        schema = inDatabase((database, ofHistory) -> ofHistory);
        tables = HistoryTables.withColumn("installed_rank", schema.getName(), configuration.getDataSource());
    }

    /** Flyway's public API tells neither which schema it has settled on, nor its DDL for this database. */
    private <T> T inDatabase(BiFunction<Database<?>, Schema<?, ?>, T> work) {
        return new FlywayExecutor(withoutScripts(configuration).load().getConfiguration())
                .execute(
                        (resolver, history, database, ofHistory, schemas, callbacks, interceptor) ->
                                work.apply(database, ofHistory),
                        false,
                        null);
    }

    /** Returns a copy that finds no migration and calls no callback. */
    static FluentConfiguration withoutScripts(Configuration configuration) {
        return Flyway.configure(configuration.getClassLoader())
                .configuration(configuration)
                .skipDefaultResolvers(true)
                .resolvers(new MigrationResolver[0])
                .javaMigrations()
                .skipDefaultCallbacks(true)
                .callbacks(new Callback[0])
                .target(MigrationVersion.LATEST);
    }

    static List<MigrationInfo> rowsOf(Configuration configuration) {
        return List.of(withoutScripts(configuration).load().info().applied());
    }

    Configuration configuration() {
        return configuration;
    }

    /** Returns these histories, or those in the schema of another Flyway. */
    FlywayHistories orThoseOf(Configuration other) {
        return Arrays.equals(other.getSchemas(), configuration.getSchemas())
                        && Objects.equals(other.getDefaultSchema(), configuration.getDefaultSchema())
                ? this
                : new FlywayHistories(other);
    }

    boolean has(String table) {
        return tables.stream().anyMatch(table::equalsIgnoreCase);
    }

    boolean hasOtherTables() {
        return inDatabase((database, ofHistory) ->
                ofHistory.exists() && Stream.of(ofHistory.allTables()).anyMatch(table -> !has(table.getName())));
    }

    /** Returns the histories in which one of some scripts has run, and which is not there for a listed feature's own copy. */
    Stream<Foreign> thatRan(List<MigrationInfo> scripts, MigratingFeatures features) {
        Map<String, Optional<Integer>> checksums = new HashMap<>();
        scripts.forEach(script -> checksums.put(nameOf(script), Optional.ofNullable(script.getChecksum())));
        return tables.stream().flatMap(table -> {
            List<MigrationInfo> rows = rowsOf(withoutScripts(configuration).table(table));
            List<MigrationInfo> own = rows.stream()
                    .filter(row -> checksums.containsKey(nameOf(row))
                            && !features.isStillOwned(table, FeatureFlyway.TABLE_PREFIX, row.getScript()))
                    .toList();
            boolean whole = rows.stream().allMatch(row -> row.getType().isSynthetic() || own.contains(row));
            List<Integer> ranks = (whole ? rows : own)
                    .stream().map(MigrationInfo::getInstalledRank).sorted().toList();
            boolean renamed = whole && table.startsWith(FeatureFlyway.TABLE_PREFIX);
            return own.stream()
                    .filter(row -> Optional.ofNullable(row.getChecksum()).equals(checksums.get(nameOf(row))))
                    .limit(1)
                    .map(row ->
                            new Foreign(schema.getTable(table).toString(), nameOf(row), renamed ? List.of() : ranks));
        });
    }

    private static String nameOf(MigrationInfo migration) {
        return Objects.requireNonNull(StringUtils.getFilename(migration.getScript()));
    }

    /** Rows are moved out of any other table than a feature's, since the host's Flyway refuses a schema without its own. */
    List<String> adoptionOf(Foreign foreign, String table) {
        return inDatabase((database, ofHistory) -> {
            Table<?, ?> own = ofHistory.getTable(table);
            if (foreign.ranks().isEmpty() && foreign.table().startsWith(ofHistory + ".")) {
                return List.of("ALTER TABLE %s RENAME TO %s".formatted(foreign.table(), database.quote(table)));
            }
            String rows = foreign.ranks().isEmpty()
                    ? foreign.table()
                    : "%s WHERE %s IN (%s)"
                            .formatted(
                                    foreign.table(),
                                    database.quote("installed_rank"),
                                    StringUtils.collectionToDelimitedString(foreign.ranks(), ", "));
            return List.of(
                    database.getRawCreateScript(own, false).replaceFirst(";\\s*$", ""),
                    "INSERT INTO %s SELECT * FROM %s".formatted(own, rows),
                    "DELETE FROM " + rows);
        });
    }
}
