package dev.pluginloader.processor.internal.javac.processorpath;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.steps.sources.JavaSource;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.text.JavaEscapes;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import javax.annotation.processing.Filer;
import javax.annotation.processing.FilerException;
import javax.tools.JavaFileObject;

/** Hands the sources of features to the compiler as generated ones, since no plugin has made source roots of them. */
public record FilerSources(Filer filer) {

    public void write(List<JavaSource> sources) throws IOException {
        for (JavaSource source : sources) {
            JavaFileObject file;
            try {
                file = filer.createSourceFile(source.compilerName());
            } catch (FilerException ex) {
                throw new BuildException(
                        source.entry()
                                .at(
                                        EntryKey.REPOSITORY,
                                        "the compiler refuses " + source.path() + ": " + ex.getMessage()
                                                + "\nName the file after its class. If it is, run 'mvn clean'."),
                        ex);
            }
            try (OutputStream out = file.openOutputStream()) {
                out.write(JavaEscapes.toAscii(source.tracedText()));
            }
        }
    }
}
