package dev.pluginloader.gradle.internal.isolated;

import dev.pluginloader.processor.internal.support.report.BuildLog;
import org.gradle.api.logging.LogLevel;
import org.gradle.api.logging.Logger;
import org.gradle.api.logging.Logging;

/** Logs through Gradle. */
enum GradleLog implements BuildLog {
    ALL,
    /** For a plan that the import's task will make again, and tell of. */
    PROGRESS_ONLY;

    private static final Logger LOG = Logging.getLogger("dev.pluginloader");

    @Override
    public void info(String message) {
        LOG.log(this == ALL ? LogLevel.LIFECYCLE : LogLevel.INFO, message);
    }

    @Override
    public void warn(String message) {
        LOG.log(this == ALL ? LogLevel.WARN : LogLevel.INFO, "warning: " + message);
    }

    @Override
    public void progress(String message) {
        LOG.lifecycle(message);
    }

    static void error(String message) {
        LOG.log(LogLevel.ERROR, message);
    }
}
