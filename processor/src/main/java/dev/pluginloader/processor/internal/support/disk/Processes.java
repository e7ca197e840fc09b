package dev.pluginloader.processor.internal.support.disk;

import dev.pluginloader.processor.internal.support.report.BuildException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;

/** Waits for the programs that the build starts. */
public final class Processes {

    private static final int PROGRESS_SECONDS = 15;

    private Processes() {}

    public static boolean finishes(Process process, int seconds) {
        return finishes(process, seconds, waited -> {});
    }

    /**
     * Whether the process ends in time. If it does not, or this build is stopped, it is ended with all that it started.
     *
     * @param progress is told the seconds that have passed, now and then
     */
    public static boolean finishes(Process process, int seconds, IntConsumer progress) {
        Thread onExit = new Thread(() -> end(process));
        try {
            Runtime.getRuntime().addShutdownHook(onExit);
            int waited = 0;
            while (waited + PROGRESS_SECONDS < seconds && !process.waitFor(PROGRESS_SECONDS, TimeUnit.SECONDS)) {
                waited += PROGRESS_SECONDS;
                progress.accept(waited);
            }
            return process.waitFor(seconds - waited, TimeUnit.SECONDS);
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
            throw new BuildException("The build was interrupted.", ex);
        } finally {
            end(process);
            Runtime.getRuntime().removeShutdownHook(onExit);
        }
    }

    private static void end(Process process) {
        if (process.isAlive()) {
            List<ProcessHandle> descendants = process.descendants().toList();
            process.destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
        }
    }
}
