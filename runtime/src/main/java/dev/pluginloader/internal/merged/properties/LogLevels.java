package dev.pluginloader.internal.merged.properties;

import dev.pluginloader.internal.plan.PlannedFeature;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;

/** Applies a feature's {@code logging.level} keys to its own packages, where the host sets none. */
public final class LogLevels {

    private static final String PREFIX = "logging.level";

    private LogLevels() {}

    /** A level for a package above the feature's, such as the company's, holds for the feature's packages only. */
    public static void apply(PlannedFeature feature, FeatureEnvironment own, ConfigurableApplicationContext host) {
        Map<String, LogLevel> levels = new TreeMap<>(own.ownBinder()
                .bind(PREFIX, Bindable.mapOf(String.class, LogLevel.class))
                .orElseGet(Map::of));
        levels.forEach((logger, level) -> feature.packages().stream()
                .filter(name -> isIn(name, logger) || isIn(logger, name))
                .map(name -> isIn(name, logger) ? logger : name)
                .filter(name -> !isSetByHost(name, logger, host))
                .forEach(name -> host.getBeanProvider(LoggingSystem.class)
                        .ifAvailable(logging -> logging.setLogLevel(name, level))));
    }

    private static boolean isSetByHost(String name, String logger, ConfigurableApplicationContext host) {
        return Binder.get(host.getEnvironment())
                .bind(PREFIX, Bindable.mapOf(String.class, String.class))
                .orElseGet(Map::of)
                .keySet()
                .stream()
                .anyMatch(hosts -> isIn(logger, hosts) && isIn(hosts, name));
    }

    private static boolean isIn(String outer, String inner) {
        return (inner + ".").startsWith(outer + ".");
    }
}
