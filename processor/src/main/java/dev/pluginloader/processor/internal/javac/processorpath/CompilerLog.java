package dev.pluginloader.processor.internal.javac.processorpath;

import dev.pluginloader.processor.internal.support.report.BuildLog;
import javax.annotation.processing.Messager;
import javax.tools.Diagnostic;

/** Logs through the compiler, whose messager only the compiling thread may use. */
record CompilerLog(Messager messager) implements BuildLog {

    @Override
    public void info(String message) {
        messager.printMessage(Diagnostic.Kind.NOTE, message);
    }

    /** A note, since a warning that no annotation can suppress would fail a {@code -Werror} build. */
    @Override
    public void warn(String message) {
        info("WARNING: " + message);
    }

    /** The compiler holds messages back until the round ends, which is too late for progress. */
    @Override
    public void progress(String message) {
        System.out.println(message);
    }
}
