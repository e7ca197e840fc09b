package dev.pluginloader.processor.internal.steps.ownbuild;

import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** How to call the build tool of a feature. */
sealed interface Tool permits Maven, Gradle {

    /** The tool's name in a message. */
    String title();

    /** The name of its command. That of its wrapper has a further "w". */
    String command();

    /** The option that names the installation which runs the host's build, if that is the same tool. */
    String homeOption();

    /** Makes the copy a project that inherits nothing from the folders above, and returns the arguments of every run. */
    List<String> prepare(Project project, Path copy, Settings settings) throws IOException;

    /**
     * Returns the arguments that have the tool package the module and write a {@link BuildReport}.
     *
     * @param work a folder for the code that reports
     */
    List<String> packageAndReport(Project project, Path copy, Path work, Path report) throws IOException;

    /** Copies a file of the processor's jar. */
    static Path extract(String resource, Path file) throws IOException {
        try (InputStream in = Objects.requireNonNull(Tool.class.getResourceAsStream(resource), resource)) {
            OutputFiles.update(file, in.readAllBytes());
        }
        return file;
    }
}
