package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.importing.ImportWriter;
import dev.pluginloader.processor.internal.importing.SourceRoots;
import dev.pluginloader.processor.internal.steps.checkout.Cache;
import dev.pluginloader.processor.internal.steps.checkout.Snapshot;
import dev.pluginloader.processor.internal.steps.checkout.Tree;
import dev.pluginloader.processor.internal.steps.config.Address;
import dev.pluginloader.processor.internal.steps.descriptor.ImportMarkerSource;
import dev.pluginloader.processor.internal.support.disk.ClassFiles;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A copy in the cache of what the import of a clean build wrote. With it, the next clean build is an incremental one. */
final class ImportArchive {

    private final HostModule host;
    private final Path cache;
    private final Snapshot snapshot;
    private Optional<Path> copy = Optional.empty();

    ImportArchive(HostModule host, Settings settings, BuildLog log) {
        this.host = host;
        cache = settings.cache();
        snapshot = new Cache(settings, log).snapshot(new Address(host.module().toString(), ""), "import");
    }

    /** The copy of the host's work folder, if there is an archive. */
    Optional<Path> workFolder() throws IOException {
        copy = snapshot.open().map(Tree::root);
        return copy.map(root -> root.resolve(host.module().relativize(host.workFolder())));
    }

    /** Puts back the files that {@link #workFolder} has found. */
    void restore() throws IOException {
        if (copy.isPresent()) {
            OutputFiles.copy(OutputFiles.walk(copy.get()), copy.get(), host.module());
            ClassFiles.delete(
                    host.classes(), ImportMarkerSource.TYPE); // The files keep their times, so Maven sees no change.
        }
    }

    void save(SourceRoots sources) throws IOException {
        List<Path> files = new ArrayList<>(ImportWriter.placedFiles(host));
        files.addAll(OutputFiles.walk(sources.folder()));
        files.addAll(OutputFiles.walk(host.workFolder()));
        if (Files.isWritable(cache) && files.stream().allMatch(file -> file.startsWith(host.module()))) {
            snapshot.replace(folder -> {
                OutputFiles.copy(files, host.module(), folder);
                return Map.of();
            });
        }
    }
}
