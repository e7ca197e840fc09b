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
record Submodules(Cache cache, ImportEntry entry) {

    /** Begins the reason of a skipped path that another fetch may not meet. */
    static final String UNREACHABLE = "is a Git submodule that could not be fetched: ";

    private static final int MAX_DEPTH = 8;

    Map<String, String> write(Remote remote, Address address, String commit, Path folder, int depth)
            throws IOException {
        CommitTree tree = remote.write(entry, commit, folder);
        Map<String, String> skippedPaths = new TreeMap<>(tree.skippedPaths());
        for (CommitTree.Submodule submodule : tree.submodules()) {
            String path = submodule.path();
            Address url = address.resolve(submodule.url());
            if (submodule.url().isEmpty()) {
                skippedPaths.put(path, "is a Git submodule that .gitmodules does not name. Add its URL there");
            } else if (url.hasUnknownScheme() || (url.isLocal() && !address.isLocal()) || depth >= MAX_DEPTH) {
                skippedPaths.put(
                        path,
                        "is a Git submodule that is nested too deeply, or has no remote URL. Commit the files themselves");
            } else if (cache.mustServe(url)) {
                skippedPaths.put(path, UNREACHABLE + "the build is offline. Build with the network");
            } else {
                try (Remote other = remote.submodule(url, cache.newScratchFolder())) {
                    other.fetch(List.of(submodule.commit()), false);
                    write(other, url, submodule.commit(), OutputFiles.inside(folder, path), depth + 1)
                            .forEach((below, reason) -> skippedPaths.put(path + "/" + below, reason));
                } catch (BuildException ex) {
                    skippedPaths.put(path, UNREACHABLE + ex.getMessage().replaceAll("^.*?feature '[^']*': |\\.$", ""));
                }
            }
        }
        return skippedPaths;
    }
}
