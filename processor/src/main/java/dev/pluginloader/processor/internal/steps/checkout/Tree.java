package dev.pluginloader.processor.internal.steps.checkout;

import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/**
 * The files of a repository on disk: a commit in the cache, or a folder of the user's. Nothing outside it is read.
 *
 * @param skippedPaths what a checkout would have and this lacks, by path: the reason and the fix
 */
public record Tree(Path root, Map<String, String> skippedPaths) {

    /** The path of a file as the repository has it. */
    public String pathOf(Path file) {
        return OutputFiles.relative(root, file);
    }

    /** The skipped paths in a folder, by their paths from there. One that stands for the whole folder has an empty path. */
    public Map<String, String> skippedPathsIn(Path folder) {
        String prefix = folder.equals(root) ? "" : pathOf(folder) + "/";
        Map<String, String> found = new TreeMap<>();
        skippedPaths.forEach((path, reason) -> {
            if (prefix.startsWith(path + "/")) {
                found.put("", reason);
            } else if (path.startsWith(prefix)) {
                found.put(path.substring(prefix.length()), reason);
            }
        });
        return found;
    }
}
