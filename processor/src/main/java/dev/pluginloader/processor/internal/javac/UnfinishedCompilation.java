package dev.pluginloader.processor.internal.javac;

import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.support.disk.ClassFiles;
import dev.pluginloader.processor.internal.support.disk.WrittenFilesList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.TypeElement;

/**
 * Keeps a compilation that stopped half-way from passing for a whole one. javac writes the host's classes before it
 * meets an error in imported code, and Maven, which looks at the host's sources only, would then find nothing to
 * compile and package a jar without the features.
 */
public final class UnfinishedCompilation implements TaskListener {

    private final HostModule host;
    private final Set<String> types;
    private final Set<String> analysed = new HashSet<>();
    private final Set<String> written = new HashSet<>();

    /** Watches the given top-level types, to which later rounds may add. Each of them must give a class. */
    public UnfinishedCompilation(HostModule host, Set<String> types) {
        this.host = host;
        this.types = types;
    }

    /** Whether the last compilation was killed, and so could not take its classes back. */
    public static boolean wasKilled(HostModule host) throws IOException {
        return !marker(host).read().isEmpty();
    }

    @Override
    public void started(TaskEvent event) {
        TypeElement type = event.getTypeElement();
        // A package-info is analysed too, but need not give a class.
        if (event.getKind() == TaskEvent.Kind.ANALYZE
                && type != null
                && types.contains(type.getQualifiedName().toString())
                && !type.getSimpleName().toString().endsWith("-info")) {
            if (analysed.isEmpty()) {
                mark(List.of("started"));
            }
            analysed.add(type.getQualifiedName().toString());
        }
    }

    @Override
    public void finished(TaskEvent event) {
        if (event.getKind() == TaskEvent.Kind.GENERATE) {
            written.add(event.getTypeElement().getQualifiedName().toString());
        } else if (event.getKind() == TaskEvent.Kind.COMPILATION && !analysed.isEmpty()) {
            if (!written.containsAll(analysed)) {
                takeBackClasses();
            }
            mark(List.of());
        }
    }

    private void takeBackClasses() {
        try {
            for (String type : analysed) {
                ClassFiles.delete(host.classes(), type);
            }
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }

    private void mark(List<String> state) {
        try {
            marker(host).write(state);
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }

    private static WrittenFilesList marker(HostModule host) {
        return host.ledger("compiling.lst");
    }
}
