package dev.pluginloader.processor.internal.steps.resources;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.feature.FeatureModule;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds filtered and merged resources until they are placed, so that every resource is a file and none is in memory. */
final class Staging {

    private final Path folder;
    private int count;

    Staging(HostModule host) throws IOException {
        this.folder = host.workFolder().resolve("staging");
        clear();
    }

    Path of(ImportEntry entry, String path, FeatureModule.Resource resource) throws IOException {
        if (resource.filtering().isEmpty()) {
            return resource.file();
        }
        Path file = next();
        try {
            resource.filtering().get().copy(resource.file(), file);
        } catch (IllegalArgumentException | BuildException ex) {
            throw new BuildException(
                    entry.at(
                            EntryKey.REPOSITORY,
                            "its " + path + " cannot be filtered: " + ex.getMessage()
                                    + "\nMend its pom, or add the file to exclude-resources."),
                    ex);
        }
        return file;
    }

    Path of(Stream<String> lines) throws IOException {
        return Files.writeString(next(), lines.map(line -> line + "\n").collect(Collectors.joining()));
    }

    /** Whether a file is the result of filtering or merging. */
    boolean holds(Path file) {
        return file.startsWith(folder);
    }

    void clear() throws IOException {
        OutputFiles.deleteTree(folder);
    }

    private Path next() throws IOException {
        return Files.createDirectories(folder).resolve(String.valueOf(count++));
    }
}
