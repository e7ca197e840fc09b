package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.steps.checkout.Cache;
import dev.pluginloader.processor.internal.steps.checkout.Snapshot;
import dev.pluginloader.processor.internal.steps.checkout.Tree;
import dev.pluginloader.processor.internal.steps.config.Address;
import dev.pluginloader.processor.internal.steps.descriptor.ImportMarkerSource;
import dev.pluginloader.processor.internal.steps.resources.MergedResources;
import dev.pluginloader.processor.internal.support.disk.ClassFiles;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A copy in the cache of what the import of a clean build wrote, from which the next clean build can start. */
record ImportArchive(HostModule host, SourceRoots sources, Cache cache) {

    /** Whether nothing is left of an earlier import. */
    boolean isClean() throws IOException {
        return OutputFiles.list(host.workFolder()).isEmpty()
                && OutputFiles.list(sources.folder()).isEmpty();
    }

    /** The folder that stands for the host's module. */
    Optional<Path> open() throws IOException {
        return snapshot().open().map(Tree::root);
    }

    void restore(Path archived) throws IOException {
        OutputFiles.copy(OutputFiles.walk(archived), archived, host.module());
        ClassFiles.delete(
                host.classes(), ImportMarkerSource.TYPE); // The files keep their times, so Maven sees no change.
    }

    void save() throws IOException {
        List<Path> files = new ArrayList<>(MergedResources.placedIn(host));
        files.addAll(OutputFiles.walk(sources.folder()));
        files.addAll(OutputFiles.walk(host.workFolder()));
        if (files.stream().allMatch(file -> file.startsWith(host.module()))) {
            snapshot().tryToReplace(folder -> {
                OutputFiles.copy(files, host.module(), folder);
                return Map.of();
            });
        }
    }

    private Snapshot snapshot() {
        return cache.snapshot(new Address(host.module().toString(), ""), "import");
    }
}
