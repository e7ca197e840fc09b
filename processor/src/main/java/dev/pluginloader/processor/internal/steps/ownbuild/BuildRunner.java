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
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs the build tool of a feature in a copy of its files, within the time limit.
 *
 * @param key the key of the entry that asks for the build
 * @param output the log file
 */
record BuildRunner(Project project, EntryKey key, Path output, Settings settings, BuildLog log) {

    private static final int SHOWN_LINES = 20;
    private static final int LINES_BEFORE_ERROR = 5;

    private static final Pattern ERROR = Pattern.compile("(?i)\\[ERROR]|^e: |\\b(error|fatal):|^FAILURE:|npm ERR");

    /** Empty lines, stack frames, and what Maven says after every failure. */
    private static final Pattern NOISE = Pattern.compile(
            "(\\[\\w+])?[\\s-]*|\\s+at .*|.* \\.{3,} ?(SUCCESS|SKIPPED|FAILURE).*"
                    + "|\\[\\w+] +(BUILD FAILURE|Total time|Finished at|To see the full|Re-run Maven|For more info|(-> )?\\[Help|After corr|mvn <).*");

    private static final List<String> SUFFIXES = File.separatorChar == '\\' ? List.of(".cmd", ".bat") : List.of("");

    void run(Path copy, Path work, List<String> goals) throws IOException {
        Path folder = project.in(copy, project.start());
        List<String> arguments = new ArrayList<>(project.tool().prepare(project, copy, work, settings));
        arguments.addAll(goals);
        arguments.addAll(project.entry().buildArguments());
        if (!succeeds(launcher(copy, folder), arguments, copy)) {
            throw new BuildException(at("its own build failed. The whole log is in " + output + "\n"
                    + String.join("\n", linesWithCause()).replace(copy + File.separator, "")));
        }
    }

    /** The feature's wrapper if that can run, else the tool that runs the host's build, else the one on the path. */
    private Path launcher(Path copy, Path folder) throws IOException {
        Tool tool = project.tool();
        Optional<Path> wrapper = scripts(Stream.of(folder), tool.command + "w").findFirst();
        String problem = "";
        if (wrapper.isPresent()) {
            wrapper.get().toFile().setExecutable(true);
            if (succeeds(wrapper.get(), List.of("--version"), copy)) {
                return wrapper.get();
            }
            problem = "its " + wrapper.get().getFileName() + " cannot run: " + lastLine() + "\n";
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

    private boolean succeeds(Path launcher, List<String> arguments, Path copy) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(launcher.toString()), arguments.stream())
                        .map(BuildRunner::forScript)
                        .toList())
                .directory(project.in(copy, project.start()).toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().clear();
        builder.environment().putAll(BuildInputs.environment(settings));
        builder.environment().put("JAVA_HOME", project.tool().javaHome(settings));
        builder.environment()
                .put("GIT_CEILING_DIRECTORIES", String.valueOf(copy.getParent())); // It may lie in the host's clone.
        OutputFiles.update(output, new byte[0]);
        Process process;
        try {
            process = builder.start();
        } catch (IOException ex) {
            Files.writeString(output, String.valueOf(ex.getMessage()));
            return false;
        }
        process.getOutputStream().close();
        int limit = settings.buildTimeoutSeconds();
        if (!Processes.finishes(
                process,
                limit,
                waited -> log.progress("Feature " + project.entry().name() + " has been building for " + waited + " s: "
                        + lastLine()))) {
            throw new BuildException(at("its own build was stopped after " + limit + " s.\nSee " + output
                    + ", or raise " + Settings.BUILD_TIMEOUT + "."));
        }
        return process.exitValue() == 0;
    }

    /** Windows hands the arguments of a script to its shell. */
    private static String forScript(String argument) {
        return File.separatorChar == '\\' && argument.matches("[^\"]*[&|<>^][^\"]*") ? '"' + argument + '"' : argument;
    }

    /** The lines around the first error, and the last ones. */
    private List<String> linesWithCause() {
        List<String> lines = lines();
        int error = IntStream.range(0, lines.size())
                .filter(index -> ERROR.matcher(lines.get(index)).find())
                .findFirst()
                .orElse(lines.size());
        return IntStream.range(0, lines.size())
                .filter(index -> index >= lines.size() - SHOWN_LINES
                        || (index >= error - LINES_BEFORE_ERROR && index < error + SHOWN_LINES))
                .mapToObj(lines::get)
                .toList();
    }

    private String lastLine() {
        return lines().stream().reduce("it says nothing", (earlier, later) -> later);
    }

    private List<String> lines() {
        try (BufferedReader reader =
                new BufferedReader(new InputStreamReader(Files.newInputStream(output), StandardCharsets.UTF_8))) {
            return reader.lines()
                    .filter(NOISE.asMatchPredicate().negate())
                    .map(line -> line.replaceAll("(?<=://)[^/\\s]*@", ""))
                    .toList();
        } catch (IOException ex) {
            throw BuildException.of(ex);
        }
    }

    private String at(String message) {
        return project.entry().at(key, message);
    }
}
