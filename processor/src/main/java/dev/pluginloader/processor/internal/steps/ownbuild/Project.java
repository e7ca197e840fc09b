package dev.pluginloader.processor.internal.steps.ownbuild;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.steps.buildfile.gradle.GradleModule;
import dev.pluginloader.processor.internal.steps.buildfile.maven.Reactor;
import dev.pluginloader.processor.internal.steps.checkout.FetchedSources;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files that a feature's own build reads, and the tool that builds them.
 *
 * @param root the folder that holds all of the files
 * @param start the folder in which the tool is started: that of the aggregator pom, or of Gradle's settings
 * @param module the folder of the entry's module
 */
record Project(FetchedSources checkout, Tool tool, Path root, Path start, Path module, HostModule host) {

    private static final String GITDIR = "gitdir: ";

    private static final Set<String> TOOL_FOLDERS = Set.of(".git", ".gradle", ".kotlin", ".idea", "node_modules");

    /** The settings of a user's clone may hold a token, and its hooks would run. */
    private static final Pattern OF_USERS_CLONE = Pattern.compile("|HEAD|index|shallow|packed-refs|refs/.*");

    /** A pom counts before a Gradle script, as in an import of sources. Only {@code own-build} runs Gradle. */
    static Project of(FetchedSources checkout, EntryKey key, HostModule host) throws IOException {
        Path module = checkout.module();
        Path tree = checkout.tree().root();
        if (Files.isRegularFile(module.resolve("pom.xml"))) {
            Reactor reactor = Reactor.around(module, checkout.top());
            return new Project(
                    checkout,
                    Tool.MAVEN,
                    reactor.enclosing(tree),
                    reactor.root().orElse(module),
                    module,
                    host);
        }
        Path start = GradleModule.rootOf(module, checkout.top())
                .filter(gradle -> key == EntryKey.OWN_BUILD)
                .orElseThrow(
                        () -> checkout.entry()
                                .error(
                                        key,
                                        key.key()
                                                + " is true, but the feature has no pom.xml.\nAdd one, or remove the key. Only own-build also runs a Gradle script."));
        return new Project(checkout, Tool.GRADLE, start.startsWith(tree) ? tree : start, start, module, host);
    }

    static boolean hasBuildFile(FetchedSources checkout) throws IOException {
        return Files.isRegularFile(checkout.module().resolve("pom.xml"))
                || GradleModule.rootOf(checkout.module(), checkout.top()).isPresent();
    }

    ImportEntry entry() {
        return checkout.entry();
    }

    /** Returns the copy. Its clone borrows the objects, which may be many. */
    Path copyTo(Path copy) throws IOException {
        OutputFiles.copy(files(), root, copy);
        if (Files.isDirectory(copy.resolve(".git"))) {
            Files.createDirectories(copy.resolve(".git/refs"));
            OutputFiles.update(
                    copy.resolve(".git/objects/info/alternates"),
                    (root.resolve(".git/objects") + "\n").getBytes(UTF_8));
        }
        Optional<Path> linked = linkedGitFolder();
        if (linked.isPresent()) {
            Files.writeString(copy.resolve(".git"), GITDIR + linked.get() + "\n");
        }
        return copy;
    }

    /** A submodule or a worktree has a file in place of {@code .git}, whose path may be relative. */
    Optional<Path> linkedGitFolder() throws IOException {
        Path git = root.resolve(".git");
        return Files.isRegularFile(git)
                ? Optional.of(
                        root.resolve(Files.readString(git).replace(GITDIR, "").strip())
                                .normalize())
                : Optional.empty();
    }

    /** Where a folder of the project lies in a copy. */
    Path in(Path copy, Path folder) {
        return copy.resolve(root.relativize(folder));
    }

    List<Path> files() throws IOException {
        Path git = root.resolve(".git");
        boolean fetched = entry().repository().isGit();
        return OutputFiles.walk(
                        root,
                        folder -> folder.equals(git.resolve("objects"))
                                || (!fetched && !folder.equals(git) && isNoInput(folder)))
                .stream()
                .filter(file -> fetched
                        || !file.startsWith(git)
                        || OF_USERS_CLONE
                                .matcher(OutputFiles.relative(git, file))
                                .matches())
                .toList();
    }

    /** What tools have left in a user's folder, and the host's own files where the host lies in the same project. */
    private boolean isNoInput(Path folder) {
        return TOOL_FOLDERS.contains(String.valueOf(folder.getFileName()))
                || folder.equals(host.module().resolve("src"))
                || folder.equals(host.workFolder().getParent())
                || (folder.endsWith("target") && hasSibling(folder, "pom.xml"))
                || (folder.endsWith("build")
                        && tool == Tool.GRADLE
                        && hasSibling(
                                folder,
                                "src",
                                "build.gradle",
                                "build.gradle.kts",
                                "settings.gradle",
                                "settings.gradle.kts"));
    }

    private static boolean hasSibling(Path folder, String... names) {
        return Stream.of(names).anyMatch(name -> Files.exists(folder.resolveSibling(name)));
    }
}
