package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.steps.resources.MergedResources;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.maven.project.MavenProject;

/** The compiler plugin's list of the class files that it has written, and deletes before it compiles again. */
final class CompilerRecord {

    private static final String FILE = "maven-status/maven-compiler-plugin/compile/default-compile/createdFiles.lst";

    private CompilerRecord() {}

    /** An entry that has just gained {@code own-build} brings classes that the host compiled itself the last time. */
    static void forgetPlacedClasses(MavenProject project, HostModule host) throws IOException {
        Set<Path> placed = Set.copyOf(MergedResources.placedIn(host));
        Path file = Path.of(project.getBuild().getDirectory(), FILE);
        if (!placed.isEmpty() && Files.exists(file)) {
            List<String> created = new ArrayList<>(Files.readAllLines(file, Charset.defaultCharset()));
            if (created.removeIf(path -> placed.contains(host.classes().resolve(path)))) {
                Files.write(file, created, Charset.defaultCharset());
            }
        }
    }
}
