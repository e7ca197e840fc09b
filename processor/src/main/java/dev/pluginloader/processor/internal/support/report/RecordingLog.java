package dev.pluginloader.processor.internal.support.report;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps what an import says, so that a build that reuses the import can say it again. */
public final class RecordingLog implements BuildLog {

    public record Message(boolean warning, String text) {}

    private final BuildLog log;
    private final List<Message> messages = new CopyOnWriteArrayList<>();
    private volatile boolean repeated;

    public RecordingLog(BuildLog log) {
        this.log = log;
    }

    public List<Message> messages() {
        return List.copyOf(messages);
    }

    /** Says that the import is that of an earlier build, and logs its messages again. */
    public void repeat(List<Message> earlier) {
        log.info("The features and the host's libraries are as in the last build");
        earlier.stream().filter(message -> !messages.contains(message)).forEach(this::print);
        repeated = true;
    }

    @Override
    public void debug(String message) {
        log.debug(message);
    }

    @Override
    public void info(String message) {
        add(new Message(false, message));
    }

    @Override
    public void warn(String message) {
        add(new Message(true, message));
    }

    @Override
    public void progress(String message) {
        log.progress(message);
    }

    /** A build may have to take the steps after all, which would say the same with other times. */
    private void add(Message message) {
        messages.add(message);
        if (!repeated) {
            print(message);
        }
    }

    private void print(Message message) {
        if (message.warning) {
            log.warn(message.text);
        } else {
            log.info(message.text);
        }
    }
}
