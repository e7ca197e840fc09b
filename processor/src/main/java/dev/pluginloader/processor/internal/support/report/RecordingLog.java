package dev.pluginloader.processor.internal.support.report;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps what an import says, so that a build that reuses the import can say it again. */
public final class RecordingLog implements BuildLog {

    private static final String INFO = "I";
    private static final String WARNING = "W";

    private final BuildLog log;
    private final List<String> messages = new CopyOnWriteArrayList<>();
    private final Set<String> printed = ConcurrentHashMap.newKeySet();

    public RecordingLog(BuildLog log) {
        this.log = log;
    }

    /** Each message is behind a letter for its level. */
    public List<String> messages() {
        return List.copyOf(messages);
    }

    /** Says that the import is that of an earlier build, and logs its messages again. */
    public void repeat(List<String> earlier) {
        log.info("The features and the host's libraries are as in the last build");
        earlier.forEach(this::print);
    }

    @Override
    public void debug(String message) {
        log.debug(message);
    }

    @Override
    public void info(String message) {
        messages.add(INFO + message);
        print(INFO + message);
    }

    @Override
    public void warn(String message) {
        messages.add(WARNING + message);
        print(WARNING + message);
    }

    @Override
    public void progress(String message) {
        log.progress(message);
    }

    /** A build may take some steps and repeat the others, and says nothing twice. */
    private void print(String message) {
        if (!printed.add(message)) {
            return;
        }
        if (message.startsWith(WARNING)) {
            log.warn(message.substring(1));
        } else {
            log.info(message.substring(1));
        }
    }
}
