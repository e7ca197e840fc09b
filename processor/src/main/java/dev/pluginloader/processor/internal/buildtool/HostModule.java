package dev.pluginloader.processor.internal.buildtool;

import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.disk.WrittenFilesList;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The module that imports features.
 *
 * @param classes the folder that the features' resources go to
 */
public record HostModule(Path module, List<Path> sourceFolders, List<Path> resourceFolders, Path classes) {

    /** A host in Maven's standard layout. */
    public static HostModule standard(Path module, Path classes) {
        return new HostModule(
                module,
                List.of(module.resolve("src/main/java")),
                List.of(module.resolve("src/main/resources")),
                classes);
    }

    /** Where one build leaves notes for the next, beside the classes so that cleaning removes both. */
    public Path workFolder() {
        return workFolderBeside(classes);
    }

    public static Path workFolderBeside(Path classes) {
        return classes.resolveSibling("pluginloader");
    }

    /** One of those notes. */
    public WrittenFilesList ledger(String name) {
        return new WrittenFilesList(workFolder().resolve(name));
    }

    public Optional<Path> resource(String path) {
        return find(resourceFolders, path);
    }

    public boolean declares(String type) {
        return find(sourceFolders, type.replace('.', '/') + ".java").isPresent();
    }

    private static Optional<Path> find(List<Path> folders, String path) {
        return folders.stream()
                .map(folder -> OutputFiles.inside(folder, path))
                .filter(Files::isRegularFile)
                .findFirst();
    }
}
