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
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** How to call the build tool of a feature, so that no daemon outlives the build or works with other variables. */
enum Tool {
    MAVEN("Maven", "mvn"),
    GRADLE("Gradle", "gradle");

    /** The enforcer's rules on Maven and the JDK are for the feature's own releases. */
    static final String NO_ENFORCER = "-Denforcer.skip=true";

    static final String NO_TESTS = "-Dmaven.test.skip=true";

    /** The files of the host's Maven, each with the option that passes it on. */
    static final Map<String, String> MAVEN_FILES = new TreeMap<>(Map.of(
            Settings.MAVEN_SETTINGS,
            "--settings",
            Settings.MAVEN_GLOBAL_SETTINGS,
            "--global-settings",
            Settings.MAVEN_TOOLCHAINS,
            "--toolchains"));

    /** The tool's name in a message. */
    final String title;

    /** The name of its command. That of its wrapper has a further "w". */
    final String command;

    Tool(String title, String command) {
        this.title = title;
        this.command = command;
    }

    /**
     * Makes the copy a project that inherits nothing from the folders above, and returns the arguments of every run.
     *
     * @param work a folder for the code that joins the build, and for its {@link BuildReport}
     */
    List<String> prepare(Project project, Path copy, Path work, Settings settings) throws IOException {
        List<String> arguments = new ArrayList<>(
                this == MAVEN ? prepareMaven(project, copy, work, settings) : prepareGradle(project, copy, work));
        arguments.addAll(List.of("-Dpluginloader.work=" + work, "-Dpluginloader.root=" + copy));
        settings.option("maven.repo.local")
                .ifPresent(local ->
                        arguments.add("-Dmaven.repo.local=" + Path.of(local).toAbsolutePath()));
        if (settings.offline()) {
            arguments.add("--offline");
        }
        return arguments;
    }

    /** The goals that package the module as a host needs it. A merged feature need not have a main class. */
    List<String> packaging() {
        return this == GRADLE
                ? List.of("pluginloaderReport")
                : List.of(
                        NO_TESTS,
                        NO_ENFORCER,
                        "-Dmaven.javadoc.skip=true",
                        "-Dspring-boot.aot.skip=true",
                        "-Dspring-boot.repackage.skip=true",
                        "package");
    }

    /** Maven runs on the host's toolchain. Gradle has its own toolchains, and does not run on every JDK. */
    String javaHome(Settings settings) {
        return settings.option(Settings.TOOLCHAIN)
                .filter(home -> this == MAVEN)
                .orElse(System.getProperty("java.home"));
    }

    List<String> testing() {
        return this == GRADLE ? List.of("--continue", "pluginloaderRunTests") : List.of(NO_ENFORCER, "test");
    }

    /** Maven gets the settings files of the host's build. */
    private static List<String> prepareMaven(Project project, Path copy, Path work, Settings settings)
            throws IOException {
        Files.createDirectories(project.in(copy, project.start()).resolve(".mvn"));
        for (String name : List.of("OwnBuildReporter", "SnapshotSpy", "HostLibrariesInFeature")) {
            String file = "dev/pluginloader/processor/maven/" + name + ".class";
            extract("/" + file, work.resolve(file));
        }
        extract("reporter-components.xml", work.resolve("META-INF/plexus/components.xml"));
        List<String> arguments = new ArrayList<>(
                List.of("--batch-mode", "-Dmaven.ext.class.path=" + work, "-Dkotlin.compiler.daemon=false"));
        if (!Files.exists(copy.resolve(".git"))) {
            arguments.add("-Dmaven.gitcommitid.skip=true");
        }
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
        // Maven finds this one by itself. Named here, it would win over one that the feature's maven.config names.
        Path usual = settings.home().resolve(".m2/settings.xml");
        MAVEN_FILES.forEach((setting, option) -> settings.option(setting)
                .filter(file -> !Path.of(file).equals(usual))
                .ifPresent(file -> arguments.addAll(List.of(option, file))));
        return arguments;
    }

    private static List<String> prepareGradle(Project project, Path copy, Path work) throws IOException {
        Path start = project.in(copy, project.start());
        extract("report.gradle", work.resolve("report.gradle"));
        if (!Files.exists(start.resolve("settings.gradle")) && !Files.exists(start.resolve("settings.gradle.kts"))) {
            Files.createFile(start.resolve("settings.gradle"));
        }
        return List.of(
                "--init-script=" + work.resolve("report.gradle"),
                "-Dpluginloader.module=" + project.in(copy, project.module()),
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
