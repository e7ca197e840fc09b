package dev.pluginloader.processor.internal.steps.packaging;

import dev.pluginloader.processor.internal.buildtool.HostCompiler;
import dev.pluginloader.processor.internal.support.disk.Processes;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Runs the host's compiler: in this JVM, or as a process if the host has a toolchain. */
record Javac(HostCompiler compiler, int timeoutSeconds) {

    private static final int SHOWN_LINES = 40;

    /** The options that say where classes go, and where libraries and processors come from. */
    static List<String> paths(Path classes, List<Path> classPath, List<Path> processors) throws IOException {
        List<String> options = new ArrayList<>(List.of("-d", classes.toString()));
        options.addAll(List.of("-classpath", pathOf(Stream.concat(Stream.of(classes), classPath.stream()))));
        List<Path> processorPath = processors;
        if (processors.isEmpty()) {
            // Without a processor path, javac runs the plugins on the class path even with -proc:none.
            options.add("-proc:none");
            processorPath = List.of(Files.createDirectories(classes.resolveSibling("no-processors")));
        }
        options.addAll(List.of("-processorpath", pathOf(processorPath.stream())));
        return options;
    }

    private static String pathOf(Stream<Path> files) {
        return files.map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    static String beginningOf(String output) {
        return output.lines().limit(SHOWN_LINES).collect(Collectors.joining("\n"));
    }

    /** Changes when the same arguments may give other classes. */
    String identity() {
        return compiler + " " + Runtime.version();
    }

    /** Returns the compiler's output if the compilation fails. */
    Optional<String> run(List<String> options, Path workFolder) throws IOException {
        List<String> arguments = new ArrayList<>(options);
        boolean inThisJvm = compiler.javac()
                .map(javac -> javac.startsWith(System.getProperty("java.home")))
                .orElse(true);
        if (compiler.release() > 0
                && !(inThisJvm && compiler.release() == Runtime.version().feature())) {
            arguments.addAll(0, List.of("--release", String.valueOf(compiler.release())));
        }
        Path output = workFolder.resolve("javac.log");
        boolean compiled = inThisJvm ? inThisJvm(arguments, output) : asProcess(arguments, output);
        return compiled
                ? Optional.empty()
                : Optional.of(new String(Files.readAllBytes(output), Charset.defaultCharset()));
    }

    private static boolean inThisJvm(List<String> arguments, Path output) throws IOException {
        try (OutputStream out = Files.newOutputStream(output)) {
            return Objects.requireNonNull(ToolProvider.getSystemJavaCompiler())
                            .run(null, out, out, arguments.toArray(String[]::new))
                    == 0;
        }
    }

    private boolean asProcess(List<String> arguments, Path output) throws IOException {
        Path argumentFile = Files.write(
                output.resolveSibling("javac.args"),
                arguments.stream()
                        .map(argument -> '"' + argument.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                        .toList(),
                Charset.defaultCharset());
        Process process = new ProcessBuilder(compiler.javac().orElseThrow().toString(), "@" + argumentFile)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        if (!Processes.finishes(process, timeoutSeconds)) {
            Files.writeString(output, "javac has not finished in " + timeoutSeconds + " s.");
            return false;
        }
        return process.exitValue() == 0;
    }
}
