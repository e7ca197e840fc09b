package dev.pluginloader.processor.internal.steps.checkout;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.steps.checkout.git.Revision;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.text.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * An entry with its files.
 *
 * @param took how long it took to get them
 */
public record FetchedSources(ImportEntry entry, Revision revision, Tree tree, Duration took) {

    private static final int LEVELS_ABOVE_FOLDER = 3;

    /** The folder that the entry's {@code directory} names. */
    public Path module() throws IOException {
        Path folder = OutputFiles.inside(tree.root(), entry.modulePath());
        if (Files.isDirectory(folder)) {
            return folder;
        }
        String skipped = tree.skippedPathsIn(folder).get("");
        if (skipped != null) {
            throw entry.error(
                    EntryKey.DIRECTORY, "directory '" + entry.directory() + "' lies in what " + skipped + ".");
        }
        Path nearest = folder;
        while (!Files.isDirectory(nearest)) {
            nearest = Objects.requireNonNull(nearest.getParent());
        }
        List<String> folders = OutputFiles.list(nearest).stream()
                .filter(Files::isDirectory)
                .map(tree::pathOf)
                .toList();
        throw entry.error(
                EntryKey.DIRECTORY,
                "directory '" + entry.directory() + "' does not exist in " + entry.repository() + "\nFolders there: "
                        + Names.choices(entry.modulePath(), folders));
    }

    /** How far up a module's parents and siblings may lie. A folder need not be the root of its project. */
    public Path top() {
        Path root = tree.root();
        if (entry.repository().isGit()) {
            return root;
        }
        List<Path> above = Stream.iterate(root, Objects::nonNull, Path::getParent)
                .limit(LEVELS_ABOVE_FOLDER + 1)
                .toList();
        return above.stream()
                .filter(folder -> Files.exists(folder.resolve(".git")))
                .findFirst()
                .orElse(above.get(above.size() - 1));
    }

    /** Where the files came from, for the log. */
    public String origin() {
        return revision.equals(Revision.NONE) ? "folder " + entry.repository() : revision.toString();
    }
}
