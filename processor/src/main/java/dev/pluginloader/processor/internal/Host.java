package dev.pluginloader.processor.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The module that imports features.
 *
 * @param resourceFolders the folders that hold its resources
 * @param classes the compiler's output folder
 */
public record Host(Path module, List<Path> resourceFolders, Path classes) {

    /** A host in Maven's standard layout. */
    public static Host standard(Path module, Path classes) {
        return new Host(module, List.of(module.resolve("src/main/resources")), classes);
    }

    /** Where one build leaves notes for the next, beside the classes so that cleaning removes both. */
    public Path workFolder() {
        return classes.resolveSibling("pluginloader");
    }

    public Optional<Path> resource(String path) {
        return resourceFolders.stream()
                .map(folder -> Disk.inside(folder, path))
                .filter(Files::isRegularFile)
                .findFirst();
    }
}
