package dev.pluginloader.internal.standalone.adapters;

import dev.pluginloader.FeatureManager;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.config.DestructionAwareBeanPostProcessor;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.context.ConfigurableApplicationContext;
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

    /** Ends the databases after the beans that use them and before their pools. They would hold the class loader. */
    @Override
    public void contextPrepared(Run run, ConfigurableApplicationContext context) {
        context.getBeanFactory().addBeanPostProcessor(new DestructionAwareBeanPostProcessor() {
            @Override
            public boolean requiresDestruction(Object bean) {
                return run.loader().hasOwnJars() && bean instanceof DataSource;
            }

            @Override
            public void postProcessBeforeDestruction(Object bean, String beanName) {
                BeanWrapperImpl source = new BeanWrapperImpl(bean);
                if (Stream.of("jdbcUrl", "url", "URL")
                        .filter(source::isReadableProperty)
                        .map(property -> String.valueOf(source.getPropertyValue(property)))
                        .anyMatch(url -> url.matches("(?i)jdbc:(h2|hsqldb):mem:.*"))) {
                    drop((DataSource) bean, run.feature());
                }
            }
        });
    }

    private static void drop(DataSource source, String feature) {
        try (Connection connection = source.getConnection();
                Statement statement = connection.unwrap(Connection.class).createStatement()) {
            statement.execute("SHUTDOWN");
        } catch (SQLException ex) {
            LogFactory.getLog(FeatureManager.class)
                    .debug("The in-memory database of feature '" + feature + "' is closed", ex);
        }
    }
}
