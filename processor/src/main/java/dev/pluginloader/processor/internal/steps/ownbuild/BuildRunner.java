package dev.pluginloader.processor.internal.steps.ownbuild;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.disk.Processes;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Runs the build tool of a feature in a copy of its files, within the time limit.
 *
 * @param key the key of the entry that asks for the build
 * @param output the log file
 */
record BuildRunner(Project project, EntryKey key, Path output, Settings settings, BuildLog log) {

    private static final int SHOWN_LINES = 30;
    private static final int PROGRESS_SECONDS = 15;

    /** The variables by which the launcher of the host's Maven would pass on its project and its arguments. */
    private static final List<String> OF_HOST_BUILD =
            List.of("MAVEN_PROJECTBASEDIR", "MAVEN_BASEDIR", "MAVEN_ARGS", "MAVEN_CMD_LINE_ARGS", "MAVEN_CONFIG");

    private static final List<String> SUFFIXES = File.separatorChar == '\\' ? List.of(".cmd", ".bat") : List.of("");

    void run(Path copy, List<String> goals) throws IOException {
        Path folder = project.in(copy, project.start());
        List<String> arguments = new ArrayList<>(project.tool().prepare(project, copy, settings));
        settings.option("maven.repo.local")
                .ifPresent(local ->
                        arguments.add("-Dmaven.repo.local=" + Path.of(local).toAbsolutePath()));
        if (settings.offline()) {
            arguments.add("--offline");
        }
        arguments.addAll(goals);
        if (!succeeds(launcher(folder), arguments, folder)) {
            throw new BuildException(at("its own build failed. The whole log is in " + output + "\n"
                    + String.join("\n", lastLines(SHOWN_LINES)).replace(copy + File.separator, "")));
        }
    }

    /** The feature's wrapper if that can run, else the tool that runs the host's build, else the one on the path. */
    private Path launcher(Path folder) throws IOException {
        Tool tool = project.tool();
        Optional<Path> wrapper = scripts(Stream.of(folder), tool.command + "w").findFirst();
        String problem = "";
        if (wrapper.isPresent()) {
            wrapper.get().toFile().setExecutable(true);
            if (succeeds(wrapper.get(), List.of("--version"), folder)) {
                return wrapper.get();
            }
            problem = "its " + wrapper.get().getFileName() + " cannot run: " + reasonInLog() + "\n";
        }
        Stream<Path> folders = Stream.concat(
                settings
                        .option(tool.title.toLowerCase(Locale.ROOT) + ".home")
                        .map(home -> Path.of(home, "bin"))
                        .stream(),
                settings.environment().entrySet().stream()
                        .filter(variable -> variable.getKey().equalsIgnoreCase("PATH"))
                        .flatMap(path ->
                                Stream.of(path.getValue().replace("\"", "").split(File.pathSeparator)))
                        .map(Path::of)
                        .filter(Path::isAbsolute));
        Optional<Path> installed =
                scripts(folders, tool.command).filter(Files::isExecutable).findFirst();
        if (installed.isEmpty()) {
            throw new BuildException(at(problem + "its own build needs " + tool.title + ", and none was found.\n"
                    + "Install " + tool.title + " and put " + tool.command + " on the PATH, or give the feature a "
                    + tool.command + "w that can run here."));
        }
        if (wrapper.isPresent()) {
            log.info(at(problem + "It is built with " + installed.get() + " instead."));
        }
        return installed.get();
    }

    private static Stream<Path> scripts(Stream<Path> folders, String name) {
        return folders.flatMap(folder -> SUFFIXES.stream().map(suffix -> folder.resolve(name + suffix)))
                .filter(Files::isRegularFile);
    }

    private boolean succeeds(Path launcher, List<String> arguments, Path folder) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(launcher.toString()), arguments.stream())
                        .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().clear();
        builder.environment().putAll(settings.environment());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().keySet().removeAll(OF_HOST_BUILD);
        OutputFiles.update(output, new byte[0]);
        Process process;
        try {
            process = builder.start();
        } catch (IOException ex) {
            Files.writeString(output, String.valueOf(ex.getMessage()));
            return false;
        }
        process.getOutputStream().close();
        awaitEnd(process);
        return process.exitValue() == 0;
    }

    private void awaitEnd(Process process) throws IOException {
        int limit = settings.buildTimeoutSeconds();
        int waited = 0;
        try {
            while (waited + PROGRESS_SECONDS < limit && !process.waitFor(PROGRESS_SECONDS, TimeUnit.SECONDS)) {
                waited += PROGRESS_SECONDS;
                log.progress("Feature " + project.entry().name() + " has been building for " + waited + " s: "
                        + String.join("", lastLines(1)));
            }
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt(); // The last wait sees this, and ends the process.
        }
        if (!Processes.finishes(process, limit - waited)) {
            throw new BuildException(at("its own build was stopped after " + limit + " s.\nSee " + output
                    + ", or raise " + Settings.BUILD_TIMEOUT + "."));
        }
    }

    /** The last line that is no frame of a stack trace. */
    private String reasonInLog() throws IOException {
        return lastLines(SHOWN_LINES).stream()
                .filter(line -> !line.startsWith("\t"))
                .reduce("it says nothing", (earlier, later) -> later);
    }

    private List<String> lastLines(int count) throws IOException {
        Deque<String> last = new ArrayDeque<>();
        try (BufferedReader reader =
                new BufferedReader(new InputStreamReader(Files.newInputStream(output), StandardCharsets.UTF_8))) {
            reader.lines().filter(line -> !line.matches("(\\[\\w+])?[\\s-]*")).forEach(line -> {
                last.add(line.replaceAll("(?<=://)[^/\\s]*@", ""));
                if (last.size() > count) {
                    last.remove();
                }
            });
        }
        return List.copyOf(last);
    }

    private String at(String message) {
        return project.entry().at(key, message);
    }
}
