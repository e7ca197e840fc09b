package dev.pluginloader.processor.internal.steps.ownbuild;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** How to call the build tool of a feature, so that no daemon outlives the build or works with other variables. */
enum Tool {
    MAVEN("Maven", "mvn"),
    GRADLE("Gradle", "gradle");

    /** The enforcer's rules on Maven and the JDK are for the feature's own releases. */
    static final String NO_ENFORCER = "-Denforcer.skip=true";

    private static final String REPORTER = "dev/pluginloader/processor/maven/OwnBuildReporter.class";

    /** The tool's name in a message. */
    final String title;

    /** The name of its command. That of its wrapper has a further "w". */
    final String command;

    Tool(String title, String command) {
        this.title = title;
        this.command = command;
    }

    /** Makes the copy a project that inherits nothing from the folders above, and returns the arguments of every run. */
    List<String> prepare(Project project, Path copy, Settings settings) throws IOException {
        Path start = project.in(copy, project.start());
        return this == MAVEN ? prepareMaven(project, start, settings) : prepareGradle(start);
    }

    /** Returns the arguments that have the tool package the module, and write a {@link BuildReport} into the work folder. */
    List<String> packageAndReport(Project project, Path copy, Path work) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-Dpluginloader.work=" + work, "-Dpluginloader.root=" + copy));
        if (this == MAVEN) {
            extract("/" + REPORTER, work.resolve("reporter/" + REPORTER));
            extract("reporter-components.xml", work.resolve("reporter/META-INF/plexus/components.xml"));
            arguments.addAll(List.of(
                    "-Dmaven.ext.class.path=" + work.resolve("reporter"),
                    NO_ENFORCER,
                    "-Dmaven.javadoc.skip=true",
                    "-Dmaven.gitcommitid.skip=true", // The copy is no Git repository.
                    "-Dspring-boot.aot.skip=true",
                    "-Dspring-boot.repackage.skip=true", // A merged feature need not have a main class.
                    "package"));
        } else {
            extract("report.gradle", work.resolve("report.gradle"));
            arguments.addAll(List.of(
                    "--init-script=" + work.resolve("report.gradle"),
                    "-Dpluginloader.module=" + project.in(copy, project.module()),
                    "pluginloaderReport"));
        }
        return arguments;
    }

    /** Maven gets the settings files of the host's build. */
    private static List<String> prepareMaven(Project project, Path start, Settings settings) throws IOException {
        Files.createDirectories(start.resolve(".mvn"));
        List<String> arguments =
                new ArrayList<>(List.of("--batch-mode", "-Dmaven.test.skip=true", "-Dkotlin.compiler.daemon=false"));
        if (!project.start().equals(project.module())) {
            String path = OutputFiles.relative(project.start(), project.module());
            if (!path.matches("[\\w./ -]+")) {
                throw project.entry()
                        .error(
                                EntryKey.DIRECTORY,
                                "Maven cannot be told to build the folder '" + path + "'. Rename it.");
            }
            arguments.addAll(List.of("--also-make", "--projects", "./" + path));
        }
        settings.option(Settings.MAVEN_SETTINGS).ifPresent(file -> arguments.addAll(List.of("--settings", file)));
        settings.option(Settings.MAVEN_GLOBAL_SETTINGS)
                .ifPresent(file -> arguments.addAll(List.of("--global-settings", file)));
        return arguments;
    }

    private static List<String> prepareGradle(Path start) throws IOException {
        if (!Files.exists(start.resolve("settings.gradle")) && !Files.exists(start.resolve("settings.gradle.kts"))) {
            Files.createFile(start.resolve("settings.gradle"));
        }
        return List.of(
                "--no-daemon",
                "--console=plain",
                "--no-configuration-cache",
                "--no-configure-on-demand",
                "-Dorg.gradle.unsafe.isolated-projects=false",
                "-Pkotlin.compiler.execution.strategy=in-process");
    }

    /** Copies a file of the processor's jar. */
    private static void extract(String resource, Path file) throws IOException {
        try (InputStream in = Objects.requireNonNull(Tool.class.getResourceAsStream(resource), resource)) {
            OutputFiles.update(file, in.readAllBytes());
        }
    }
}
