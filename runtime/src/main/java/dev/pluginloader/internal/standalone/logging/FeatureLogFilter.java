package dev.pluginloader.internal.standalone.logging;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.jul.JULHelper;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import dev.pluginloader.internal.standalone.loader.FeatureClassLoader;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.springframework.boot.logging.LogLevel;

/** Finds the feature that a thread works for, puts its name into the MDC, and decides by that feature's levels. */
final class FeatureLogFilter extends TurboFilter {

    static final String MDC_KEY = "pluginloader.feature";

    private final LoggerContext logback;
    private final Map<String, Levels> byFeature = new ConcurrentHashMap<>();

    /** The JDK forgets the level of a logger that nobody holds. */
    private final Set<java.util.logging.Logger> jdkLoggers = ConcurrentHashMap.newKeySet();

    /**
     * A feature's level for a logger and those below it.
     *
     * @param ofHost the level that the logger itself had when the feature started
     */
    private record Setting(
            Logger logger, Level level, @Nullable Level ofHost) {}

    /** One feature's settings by name, and the one that is nearest to each logger in use. */
    private record Levels(Map<String, Setting> settings, Map<Logger, Optional<Setting>> nearest) {}

    private FeatureLogFilter(LoggerContext logback) {
        this.logback = logback;
    }

    static boolean isLogbackInUse() {
        return LoggerFactory.getILoggerFactory() instanceof LoggerContext;
    }

    static FeatureLogFilter install() {
        FeatureLogFilter filter = new FeatureLogFilter((LoggerContext) LoggerFactory.getILoggerFactory());
        filter.logback.addTurboFilter(filter);
        return filter;
    }

    void uninstall() {
        logback.getTurboFilterList().remove(this);
    }

    void setLevels(String feature, Map<String, LogLevel> levels) {
        Map<String, Setting> settings = new HashMap<>();
        levels.forEach((name, level) -> {
            Logger logger = logback.getLogger(name);
            Level own = Level.toLevel(level.name(), Level.ERROR);
            openJdkLogger(logger, own);
            settings.put(logger.getName(), new Setting(logger, own, logger.getLevel()));
        });
        if (settings.isEmpty()) {
            byFeature.remove(feature);
        } else {
            byFeature.put(feature, new Levels(settings, new ConcurrentHashMap<>()));
        }
    }

    /** {@code java.util.logging} follows Logback's own levels, and would drop a record before this filter sees it. */
    private void openJdkLogger(Logger logger, Level level) {
        java.util.logging.Logger ofJdk = JULHelper.asJULLogger(logger);
        if (!level.equals(Level.OFF) && !ofJdk.isLoggable(JULHelper.asJULLevel(level))) {
            ofJdk.setLevel(JULHelper.asJULLevel(level));
            jdkLoggers.add(ofJdk);
        }
    }

    @Override
    public FilterReply decide(
            @Nullable Marker marker,
            Logger logger,
            Level level,
            @Nullable String format,
            Object @Nullable [] arguments,
            @Nullable Throwable failure) {
        boolean enabledByHost = level.isGreaterOrEqual(logger.getEffectiveLevel());
        if (!enabledByHost && byFeature.isEmpty()) {
            return FilterReply.NEUTRAL;
        }
        String feature =
                FeatureClassLoader.ofCurrentThread().map(ClassLoader::getName).orElse("");
        Levels levels = byFeature.get(feature);
        boolean enabled = levels == null
                ? enabledByHost
                : levels.nearest()
                        .computeIfAbsent(logger, absent -> nearest(levels.settings(), logger))
                        .filter(setting -> !isOverruled(setting, logger))
                        .map(setting -> level.isGreaterOrEqual(setting.level()))
                        .orElse(enabledByHost);
        if (enabled && feature.isEmpty()) {
            MDC.remove(MDC_KEY);
        } else if (enabled) {
            MDC.put(MDC_KEY, feature);
        }
        return enabled == enabledByHost ? FilterReply.NEUTRAL : enabled ? FilterReply.ACCEPT : FilterReply.DENY;
    }

    /** The host's level wins where it is set for a narrower name, or has been changed since, as by the loggers endpoint. */
    private boolean isOverruled(Setting setting, Logger logger) {
        for (Logger each = logger; !each.equals(setting.logger()); each = parentOf(each)) {
            if (each.getLevel() != null) {
                return true;
            }
        }
        return !Objects.equals(setting.logger().getLevel(), setting.ofHost());
    }

    private Optional<Setting> nearest(Map<String, Setting> settings, Logger logger) {
        return settings.containsKey(logger.getName()) || logger.getName().equals(Logger.ROOT_LOGGER_NAME)
                ? Optional.ofNullable(settings.get(logger.getName()))
                : nearest(settings, parentOf(logger));
    }

    private Logger parentOf(Logger logger) {
        int separator =
                Math.max(logger.getName().lastIndexOf('.'), logger.getName().lastIndexOf('$'));
        return logback.getLogger(
                separator < 0 ? Logger.ROOT_LOGGER_NAME : logger.getName().substring(0, separator));
    }
}
