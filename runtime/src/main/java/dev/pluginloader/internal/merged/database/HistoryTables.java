package dev.pluginloader.internal.merged.database;

import dev.pluginloader.internal.contract.MergedRefusal;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.plan.PlannedFeature;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** What the histories of Flyway and Liquibase have in common: how they are found, and the refusal over a foreign one. */
final class HistoryTables {

    private HistoryTables() {}

    /** Returns the tables of a schema that have a column which only a tool's history has, whatever they are called. */
    static Set<String> withColumn(String column, @Nullable String schema, DataSource dataSource) {
        Set<String> tables = new TreeSet<>();
        try (Connection connection = dataSource.getConnection()) {
            for (String spelling : List.of(column, column.toUpperCase(Locale.ROOT))) {
                try (ResultSet found = connection.getMetaData().getColumns(null, null, "%", spelling)) {
                    while (found.next()) {
                        String owner = found.getString("TABLE_SCHEM"); // MySQL has only catalogs, and SQLite neither.
                        String place = owner != null ? owner : found.getString("TABLE_CAT");
                        if (place == null || schema == null || place.equalsIgnoreCase(schema)) {
                            tables.add(found.getString("TABLE_NAME"));
                        }
                    }
                }
            }
        } catch (SQLException ex) {
            throw new IllegalStateException("Cannot look for history tables in the schema " + schema, ex);
        }
        return tables;
    }

    static Refusal foreignHistory(PlannedFeature feature, String example, String table, List<String> adoption) {
        return new Refusal(
                feature.name(),
                MergedRefusal.FOREIGN_HISTORY,
                "Feature '%s' has no history yet, but %s shows that its %s has run in this database. It would run again."
                        .formatted(feature.name(), table, example),
                "If the feature was renamed, or this database was its own, adopt that history with this SQL:\n\n"
                        + adoption.stream().map(statement -> statement + ";\n").collect(Collectors.joining())
                        + "\nNo migration of the feature has run.");
    }
}
