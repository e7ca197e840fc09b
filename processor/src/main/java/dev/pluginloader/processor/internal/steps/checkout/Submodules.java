package dev.pluginloader.processor.internal.steps.checkout;

import dev.pluginloader.processor.internal.steps.checkout.git.CommitTree;
import dev.pluginloader.processor.internal.steps.checkout.git.Remote;
import dev.pluginloader.processor.internal.steps.config.Address;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a commit with its submodules. One that cannot be had is a skipped path, and so an error only where it is needed. */
record Submodules(Cache cache) {

    /** Begins the reason of a skipped path that another fetch may not meet. */
    static final String UNREACHABLE = "is a Git submodule that could not be fetched: ";

    private static final int MAX_DEPTH = 8;

    Map<String, String> write(Remote remote, ImportEntry entry, String commit, Path folder, int depth)
            throws IOException {
        CommitTree tree = remote.write(entry, commit, folder);
        Map<String, String> skippedPaths = new TreeMap<>(tree.skippedPaths());
        for (CommitTree.Submodule submodule : tree.submodules()) {
            Address address = entry.repository().resolve(submodule.url());
            if (submodule.url().isEmpty()) {
                skippedPaths.put(
                        submodule.path(), "is a Git submodule that .gitmodules does not name. Add its URL there");
            } else if (address.hasUnknownScheme()
                    || (address.isLocal() && !entry.repository().isLocal())
                    || depth >= MAX_DEPTH) {
                skippedPaths.put(
                        submodule.path(),
                        "is a Git submodule that is nested too deeply, or has no remote URL. Commit the files themselves");
            } else {
                fetch(entry.forSubmodule(address), submodule, folder, depth, skippedPaths);
            }
        }
        return skippedPaths;
    }

    private void fetch(
            ImportEntry entry, CommitTree.Submodule submodule, Path parent, int depth, Map<String, String> skippedPaths)
            throws IOException {
        try (Remote remote = new Remote(entry, cache.newScratchFolder(), cache.settings())) {
            remote.fetch(List.of(submodule.commit()));
            write(remote, entry, submodule.commit(), OutputFiles.inside(parent, submodule.path()), depth + 1)
                    .forEach((path, reason) -> skippedPaths.put(submodule.path() + "/" + path, reason));
        } catch (BuildException ex) {
            skippedPaths.put(
                    submodule.path(),
                    UNREACHABLE
                            + ex.getMessage()
                                    .replaceFirst("^.*?feature '[^']*': ", "")
                                    .replaceFirst("\\.$", ""));
        }
    }
}
