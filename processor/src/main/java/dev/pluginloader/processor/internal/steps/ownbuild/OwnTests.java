package dev.pluginloader.processor.internal.steps.ownbuild;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.checkout.FetchedSources;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.codehaus.plexus.util.xml.XmlStreamReader;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.codehaus.plexus.util.xml.Xpp3DomBuilder;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;

/**
 * Has a feature's own build run its tests on other libraries than its own. The settings must be without the variables
 * that hold tokens.
 *
 * @param versions those that replace the feature's. Of two for one library, the later counts
 * @param features the jars of the features that it needs, by {@code group:artifact}
 * @param libraries what those jars need
 */
public record OwnTests(
        OwnBuild build,
        FetchedSources checkout,
        List<Library> versions,
        Map<String, Path> features,
        List<Library> libraries) {

    private static final Pattern JUNIT_XML =
            Pattern.compile("(?!(.*/)?src/).*/((surefire|failsafe)-reports|test-results/[^/]+)/TEST-[^/]*\\.xml");

    /**
     * What came of a run.
     *
     * @param failed the names of those tests
     * @param error why the build has failed, or empty
     */
    public record Result(int passed, List<String> failed, String error) {}

    /** Leaves the build's reports in a copy of the feature below the given folder. */
    public Result run(Path folder) throws IOException {
        OutputFiles.deleteTree(folder);
        String error = "";
        if (Project.hasBuildFile(checkout)) {
            try {
                run(folder, Tool::testing);
            } catch (BuildException ex) {
                error = ex.getMessage();
            }
        } else if (Files.exists(checkout.module().resolve("src/test"))) {
            error = checkout.entry()
                    .at(EntryKey.REPOSITORY, "it has tests, and no build file that could run them. Give it a pom.xml.");
        }
        int passed = 0;
        List<String> failed = new ArrayList<>();
        for (Path file : OutputFiles.walk(folder)) {
            if (JUNIT_XML.matcher(OutputFiles.relative(folder, file)).matches()) {
                for (Xpp3Dom test : testsIn(file)) {
                    if (test.getChild("failure") != null || test.getChild("error") != null) {
                        failed.add(test.getAttribute("classname") + "." + test.getAttribute("name"));
                    } else if (test.getChild("skipped") == null) {
                        passed++;
                    }
                }
            }
        }
        return new Result(passed, failed, error);
    }

    /** Packages the feature for the tests of another. Returns the folder of each module's files, by its name. */
    public Map<String, Path> pack(Path folder) throws IOException {
        OutputFiles.deleteTree(folder);
        BuildReport report = BuildReport.read(run(folder, Tool::packaging));
        report.unpackArchives(folder, checkout.entry());
        return report.filesByName(folder);
    }

    /** Returns the work folder. {@code HostLibrariesInFeature} and {@code report.gradle} read the list there. */
    private Path run(Path folder, Function<Tool, List<String>> goals) throws IOException {
        Project project = Project.of(checkout, EntryKey.OWN_BUILD, build.host());
        Path work = Files.createDirectories(folder.resolve("work"));
        Files.write(work.resolve("host-libraries"), listOf(versions, libraries, features));
        new BuildRunner(project, EntryKey.REPOSITORY, folder.resolve("build.log"), build.settings(), build.log())
                .run(
                        project.copyTo(
                                folder.resolve("copy").resolve(checkout.entry().name())),
                        work,
                        goals.apply(project.tool()));
        return work;
    }

    /** The lines that give a build other versions, further libraries, and the jars of features. */
    public static List<String> listOf(List<Library> versions, List<Library> libraries, Map<String, Path> features) {
        List<String> lines = new ArrayList<>();
        versions.forEach(library -> lines.add(line("version", library)));
        libraries.forEach(library -> lines.add(line("library", library)));
        features.forEach((name, jar) -> lines.add(line("feature", Library.of(name + ":0")) + "\t" + jar));
        return lines;
    }

    private static String line(String kind, Library library) {
        return String.join("\t", kind, library.group(), library.artifact(), library.classifier(), library.version());
    }

    private static Xpp3Dom[] testsIn(Path report) throws IOException {
        try {
            return Xpp3DomBuilder.build(new XmlStreamReader(report.toFile())).getChildren("testcase");
        } catch (XmlPullParserException ex) {
            throw new BuildException("The test report " + report + " does not parse: " + ex.getMessage(), ex);
        }
    }
}
