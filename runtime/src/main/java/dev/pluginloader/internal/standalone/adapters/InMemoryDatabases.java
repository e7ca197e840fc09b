package dev.pluginloader.internal.standalone.adapters;

import java.net.URL;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;

/**
 * A database engine keeps its in-memory databases in a static field, by name. A feature with own jars has its own engine,
 * whose databases end with it. A feature in the host's class loader shares the host's, so its databases get its name.
 */
final class InMemoryDatabases implements SharedStateAdapter {

    private static final Pattern URL =
            Pattern.compile("(?i)^(?:jdbc|r2dbc(?::pool)?):(?:h2|hsqldb|derby):mem(?:ory)?:[^;?]+");
    private static final String UNIQUE = "spring.datasource.generate-unique-name";
    private static final String NAME = "spring.datasource.name";

    /** What the entry sets stays, so that it can share a database on purpose. */
    @Override
    public void environmentPrepared(Run run, ConfigurableEnvironment environment) {
        if (run.loader().hasOwnJars()) {
            return;
        }
        Map<String, Object> renamed = new HashMap<>();
        if (!environment.getProperty(UNIQUE, Boolean.class, true)
                && !run.entry().containsProperty(UNIQUE)) {
            renamed.put(NAME, environment.getProperty(NAME, "testdb") + "_" + run.feature());
        }
        for (PropertySource<?> source : environment.getPropertySources()) {
            for (String key :
                    source instanceof EnumerablePropertySource<?> names ? names.getPropertyNames() : new String[0]) {
                if (key.matches("(?i)[\\w.-]*url") && !run.entry().containsProperty(key)) {
                    Matcher url = URL.matcher(environment.resolvePlaceholders("${" + key + ":}"));
                    if (url.find()) {
                        renamed.put(key, url.replaceFirst("$0_" + run.feature()));
                    }
                }
            }
        }
        environment.getPropertySources().addFirst(new MapPropertySource("pluginloader-databases", renamed));
        ConfigurationPropertySources.attach(environment);
    }
}
