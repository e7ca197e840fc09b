package parity.support;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** An empty database on a PostgreSQL server that all tests share, and that ends with their JVM. */
public final class Postgres {
    private static final EmbeddedPostgres SERVER = start();

    private final String name = "test" + UUID.randomUUID().toString().replace("-", "");

    public Postgres() {
        new JdbcTemplate(SERVER.getPostgresDatabase()).execute("create database " + name);
    }

    private static EmbeddedPostgres start() {
        try {
            return EmbeddedPostgres.builder()
                    .setServerConfig("listen_addresses", "localhost")
                    .start();
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }

    public String url() {
        return SERVER.getJdbcUrl("postgres", name);
    }

    public DataSource dataSource() {
        return SERVER.getDatabase("postgres", name);
    }

    public JdbcTemplate sql() {
        return new JdbcTemplate(dataSource());
    }

    /** Returns the tables and views, with their schema unless that is {@code public}. */
    public List<String> tables() {
        return sql().queryForList("""
                        select replace(table_schema || '.' || table_name, 'public.', '') from information_schema.tables
                        where table_schema not in ('pg_catalog', 'information_schema')""", String.class);
    }

    /** Returns the columns and rows of everything but the tools' own tables and the host's. */
    public Map<String, List<Object>> contents() {
        Map<String, List<Object>> contents = new TreeMap<>();
        for (String table : tables()) {
            if (!table.matches(".*(history|databasechangelog).*|tenant")) {
                contents.put(
                        table,
                        List.of(
                                sql().queryForList(
                                                "select attname, atttypid::regtype::text from pg_attribute where attrelid = ?::regclass and attnum > 0 order by attnum",
                                                table),
                                sql().queryForList("select * from " + table + " order by 1")));
            }
        }
        return contents;
    }

    /** Runs the statements that a report prints, as its reader would. */
    public void runSqlOf(String report) {
        sql().execute(report.substring(report.indexOf("SQL:") + "SQL:".length(), report.lastIndexOf(";\n") + 1));
    }
}
