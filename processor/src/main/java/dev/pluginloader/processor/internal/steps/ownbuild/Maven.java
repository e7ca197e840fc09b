package dev.pluginloader.processor.internal.steps.ownbuild;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Calls Maven, with the settings files and the local repository of the host's build. */
final class Maven implements Tool {

    private static final String REPORTER = "dev/pluginloader/processor/maven/OwnBuildReporter.class";

    /** The enforcer's rules on Maven and the JDK are for the feature's own releases. */
    private static final String NO_ENFORCER = "-Denforcer.skip=true";

    /** A daemon would outlive the build and its time limit. */
    private static final String NO_KOTLIN_DAEMON = "-Dkotlin.compiler.daemon=false";

    static List<String> generateSources(Project project) {
        // Maven lets a generator resolve a sibling only once that has been through the phase "compile".
        return project.start().equals(project.module())
                ? List.of(NO_ENFORCER, "generate-sources")
                : List.of(NO_ENFORCER, "compile", "-Dmaven.main.skip=true");
    }

    @Override
    public String title() {
        return "Maven";
    }

    @Override
    public String command() {
        return "mvn";
    }

    @Override
    public String homeOption() {
        return "maven.home";
    }

    @Override
    public List<String> prepare(Project project, Path copy, Settings settings) throws IOException {
        Files.createDirectories(project.in(copy, project.start()).resolve(".mvn"));
        List<String> arguments = new ArrayList<>(List.of("--batch-mode", "-Dmaven.test.skip=true", NO_KOTLIN_DAEMON));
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

    @Override
    public List<String> packageAndReport(Project project, Path copy, Path work, Path report) throws IOException {
        Path extension = work.resolve("reporter");
        Tool.extract("/" + REPORTER, extension.resolve(REPORTER));
        Tool.extract("reporter-components.xml", extension.resolve("META-INF/plexus/components.xml"));
        return List.of(
                "-Dmaven.ext.class.path=" + extension,
                "-Dpluginloader.report=" + report,
                "-Dpluginloader.report.root=" + copy,
                NO_ENFORCER,
                "-Dmaven.javadoc.skip=true",
                "-Dmaven.gitcommitid.skip=true", // The copy is no Git repository.
                "-Dspring-boot.aot.skip=true",
                "-Dspring-boot.repackage.skip=true", // A merged feature need not have a main class.
                "package");
    }
}
