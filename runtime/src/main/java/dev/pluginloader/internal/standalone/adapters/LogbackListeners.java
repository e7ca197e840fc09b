package dev.pluginloader.internal.standalone.adapters;

import ch.qos.logback.classic.LoggerContext;
import org.slf4j.LoggerFactory;

/** Takes a stopped feature's listeners out of Logback. Micrometer never removes the one that it adds. */
final class LogbackListeners implements SharedStateAdapter {

    @Override
    public void stopped(Run run) {
        if (LoggerFactory.getILoggerFactory() instanceof LoggerContext logback) {
            logback.getCopyOfListenerList().stream()
                    .filter(listener -> run.owns(listener.getClass().getClassLoader()))
                    .forEach(logback::removeListener);
        }
    }
}
