package dev.pluginloader.internal.standalone.logging;

import dev.pluginloader.FeatureManager;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggerGroup;
import org.springframework.boot.logging.LoggerGroups;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.util.ClassUtils;

/** Gives the log lines of standalone features their feature's name, trace ids and levels, in the host's logging system. */
public final class FeatureLogging {

    private static final String LEVEL_PATTERN = "logging.pattern.level";
    private static final String CORRELATION_PATTERN = "logging.pattern.correlation";
    private static final String GROUPS = "springBootLoggerGroups";

    private final ConfigurableApplicationContext host;
    private final @Nullable FeatureLogFilter filter;

    public FeatureLogging(ConfigurableApplicationContext host) {
        this.host = host;
        this.filter = hasLogback(host.getClassLoader()) ? FeatureLogFilter.install() : null;
        if (filter == null) {
            LogFactory.getLog(FeatureManager.class)
                    .info(
                            "The log lines of standalone features carry their names, trace ids and levels only with Logback");
        }
    }

    /** Call this before the host's logging is set up. A line without a feature or a trace stays as it was. */
    public static void addToPattern(ConfigurableEnvironment host, ClassLoader loader) {
        if (hasLogback(loader)) {
            Map<String, Object> patterns = new HashMap<>();
            patterns.put(
                    LEVEL_PATTERN,
                    host.resolvePlaceholders("${" + LEVEL_PATTERN + ":%5p}") + "%replace( [%X{"
                            + FeatureLogFilter.MDC_KEY + "}]){' \\[\\]',''}");
            if (!host.containsProperty(CORRELATION_PATTERN)
                    && !host.getProperty(LoggingSystem.EXPECT_CORRELATION_ID_PROPERTY, Boolean.class, false)) {
                patterns.put(CORRELATION_PATTERN, "%replace(%correlationId){'\\[ +\\] ',''}");
            }
            host.getPropertySources().addFirst(new MapPropertySource(FeatureLogging.class.getName(), patterns));
        }
    }

    /** Applies a feature's {@code logging.level} and {@code logging.group} keys to its own lines. */
    public void applyLevels(String feature, Environment environment) {
        if (filter != null) {
            filter.setLevels(feature, levelsOf(Binder.get(environment)));
        }
    }

    private Map<String, LogLevel> levelsOf(Binder binder) {
        Map<String, String[]> ownGroups = binder.bind("logging.group", Bindable.mapOf(String.class, String[].class))
                .orElseGet(Map::of);
        Map<String, LogLevel> levels = new HashMap<>();
        binder.bind("logging.level", Bindable.mapOf(String.class, LogLevel.class))
                .orElseGet(Map::of)
                .forEach((name, level) -> Optional.ofNullable(ownGroups.get(name))
                        .map(List::of)
                        .or(() -> hostGroup(name))
                        .orElse(List.of(name))
                        .forEach(member -> levels.put(member, level)));
        return levels;
    }

    /** Boot's own groups, {@code web} and {@code sql}, are among the host's. */
    private Optional<List<String>> hostGroup(String name) {
        return host.getBeanFactory().getSingleton(GROUPS) instanceof LoggerGroups groups
                ? Optional.ofNullable(groups.get(name)).map(LoggerGroup::getMembers)
                : Optional.empty();
    }

    public void close() {
        if (filter != null) {
            filter.uninstall();
        }
    }

    /** The endpoints for loggers and the log file need these beans, if the entry turns them on. */
    public static void shareLoggingSystem(ConfigurableApplicationContext host, ConfigurableApplicationContext feature) {
        for (String name : List.of("springBootLoggingSystem", GROUPS, "springBootLogFile")) {
            Optional.ofNullable(host.getBeanFactory().getSingleton(name))
                    .ifPresent(bean -> feature.getBeanFactory().registerSingleton(name, bean));
        }
    }

    private static boolean hasLogback(@Nullable ClassLoader loader) {
        return ClassUtils.isPresent("ch.qos.logback.classic.LoggerContext", loader)
                && FeatureLogFilter.isLogbackInUse();
    }
}
