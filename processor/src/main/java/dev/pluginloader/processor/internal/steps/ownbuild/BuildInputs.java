package dev.pluginloader.processor.internal.steps.ownbuild;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.checkout.FetchedSources;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a feature's own build can read. Its result serves again only while all of that is the same. */
record BuildInputs(Project project, Settings settings) {

    /** By these, the host's build would pass on its project, its arguments, its clone and its access to Git. */
    private static final Pattern OF_HOST_BUILD =
            Pattern.compile("MAVEN_(PROJECTBASEDIR|BASEDIR|ARGS|CMD_LINE_ARGS|CONFIG)"
                    + "|GIT_(DIR|WORK_TREE|INDEX_FILE|ASKPASS|CONFIG_(COUNT|KEY_.*|VALUE_.*|PARAMETERS))");

    private static final Pattern READ_BY_TOOLS = Pattern.compile(
            "(MAVEN|GRADLE|JAVA)_OPTS|(JAVA_TOOL|JDK_JAVA|_JAVA)_OPTIONS|ORG_GRADLE_PROJECT_.*|NODE_ENV");

    private static final Set<String> SET_ANEW = Set.of("_", "PWD", "OLDPWD", "SHLVL", "JAVA_HOME");

    /** The files that a build does not run or fill in. Those of a CI server name what differs in every job. */
    private static final Pattern INERT = Pattern.compile(
            "\\.git(hub/.*|/.*|lab-ci\\.yml)|Jenkinsfile|.*\\.md|(?!buildSrc/|build-logic/)(.*/)?src/[^/]+/java/.*\\.java");

    private static final int MAX_SCRIPT_BYTES = 1 << 20;

    /** The variables that the build gets. */
    static Map<String, String> environment(Settings settings) {
        return settings.withoutVariables(OF_HOST_BUILD.asMatchPredicate()).environment();
    }

    String fingerprint() throws IOException {
        FetchedSources checkout = project.checkout();
        Digest digest = new Digest()
                .addValue(checkout.revision())
                .addName(project.root().relativize(project.module()))
                .addValue(checkout.tree().skippedPaths().keySet())
                .addStamps(project.linkedGitFolder().map(git -> git.resolve("logs/HEAD")).stream()
                        .toList())
                .addValue(project.entry().buildArguments())
                .addValue(settings.option(Settings.TOOLCHAIN))
                .addValue(Runtime.version().feature()) // A build that names no release or encoding takes these.
                .addValue(System.getProperty("native.encoding"));
        Map<String, String> read = new TreeMap<>(environment(settings));
        Set<String> unnamed = new HashSet<>(read.keySet());
        for (Path file : project.files()) {
            String path = OutputFiles.relative(project.root(), file);
            if (!project.entry().repository().isGit() && !path.equals(".git/index")) {
                digest.add(file.toString()).add(OutputFiles.stamp(file));
            }
            if (!INERT.matcher(path).matches()) {
                removeNamed(file, unnamed);
            }
        }
        for (Path file : settingsFiles()) {
            settings.recordedInputs().content(file);
            if (Files.isRegularFile(file)) {
                digest.add(file);
                removeNamed(file, unnamed);
            }
        }
        unnamed.removeIf(READ_BY_TOOLS.asMatchPredicate());
        read.keySet().removeIf(name -> unnamed.contains(name) || SET_ANEW.contains(name));
        settings.variable(Settings.VARIABLE_NAMES);
        read.keySet().forEach(settings::variable); // An import is not reused once one of these has changed.
        return digest.addValue(read).hex();
    }

    private static void removeNamed(Path file, Set<String> variables) throws IOException {
        if (Files.isRegularFile(file) && Files.size(file) <= MAX_SCRIPT_BYTES) {
            Stream.of(Files.readString(file, ISO_8859_1).split("\\W+")).forEach(variables::remove);
        }
    }

    private List<Path> settingsFiles() throws IOException {
        Path home = settings.home();
        if (project.tool() == Tool.MAVEN) {
            Stream<Path> ofHost = Tool.MAVEN_FILES.keySet().stream()
                    .flatMap(name -> settings.option(name).stream())
                    .map(Path::of);
            return Stream.concat(
                            ofHost,
                            Stream.of(".m2/settings.xml", ".m2/toolchains.xml", ".mavenrc")
                                    .map(home::resolve))
                    .toList();
        }
        Path gradle = settings.option("GRADLE_USER_HOME").map(Path::of).orElse(home.resolve(".gradle"));
        return Stream.concat(
                        Stream.of("gradle.properties", "init.gradle", "init.gradle.kts")
                                .map(gradle::resolve),
                        settings.recordedInputs().list(gradle.resolve("init.d")).stream())
                .toList();
    }
}
