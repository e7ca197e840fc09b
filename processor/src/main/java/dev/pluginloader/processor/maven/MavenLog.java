package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.BuildLog;
import org.apache.maven.plugin.logging.Log;

/** Logs through Maven. */
record MavenLog(Log log) implements BuildLog {

    @Override
    public void info(String message) {
        log.info(message);
    }

    @Override
    public void warn(String message) {
        message.lines().forEach(log::warn);
    }

    @Override
    public void progress(String message) {
        log.info(message);
    }
}
