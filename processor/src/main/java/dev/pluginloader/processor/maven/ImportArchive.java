package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.importing.Import;
import dev.pluginloader.processor.internal.importing.LastImport;
import dev.pluginloader.processor.internal.importing.SourceRoots;
import dev.pluginloader.processor.internal.steps.checkout.Cache;
import dev.pluginloader.processor.internal.steps.checkout.Snapshot;
import dev.pluginloader.processor.internal.steps.checkout.Tree;
import dev.pluginloader.processor.internal.steps.config.Address;
import dev.pluginloader.processor.internal.steps.descriptor.DraftsSource;
import dev.pluginloader.processor.internal.support.disk.ClassFiles;
import dev.pluginloader.processor.internal.support.disk.Disk;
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

    /** Returns the archived import if it was made for this project. */
    Optional<LastImport> read(String project) throws IOException {
        copy = snapshot.open().map(Tree::root);
        return copy.isEmpty()
                ? Optional.empty()
                : LastImport.read(copy.get().resolve(host.module().relativize(host.workFolder())), project);
    }

    /** Puts back the files that {@link #read} has found. */
    void restore() throws IOException {
        if (copy.isPresent()) {
            Disk.copy(Disk.walk(copy.get()), copy.get(), host.module());
            ClassFiles.delete(
                    host.classes(), DraftsSource.TYPE); // The files keep their times, so Maven sees no change.
        }
    }

    void save(SourceRoots sources) throws IOException {
        List<Path> files = new ArrayList<>(Import.placedFiles(host));
        files.addAll(Disk.walk(sources.folder()));
        files.addAll(Disk.walk(host.workFolder()));
        if (Files.isWritable(cache) && files.stream().allMatch(file -> file.startsWith(host.module()))) {
            snapshot.replace(folder -> {
                Disk.copy(files, host.module(), folder);
                return Map.of();
            });
        }
    }
}
