package dev.pluginloader.processor;

import dev.pluginloader.processor.internal.BuildLog;
import javax.annotation.processing.Messager;
import javax.tools.Diagnostic;

/** Logs through the compiler, whose messager only the compiling thread may use. */
final class CompilerLog implements BuildLog {

    /** For steps that the {@code sync} goal has already reported. */
    static final BuildLog REPEATED = new BuildLog() {
        @Override
        public void info(String message) {}

        @Override
        public void warn(String message) {}

        @Override
        public void progress(String message) {}
    };

    private final Messager messager;

    CompilerLog(Messager messager) {
        this.messager = messager;
    }

    @Override
    public void info(String message) {
        messager.printMessage(Diagnostic.Kind.NOTE, message);
    }

    @Override
    public void warn(String message) {
        messager.printMessage(Diagnostic.Kind.WARNING, message);
    }

    /** The compiler holds messages back until the round ends, which is too late for progress. */
    @Override
    public void progress(String message) {
        System.out.println(message);
    }
}
