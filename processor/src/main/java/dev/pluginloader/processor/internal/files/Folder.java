package dev.pluginloader.processor.internal.files;

import dev.pluginloader.processor.internal.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Reads a module from disk. */
public final class Folder {

    private static final int POM_LEVELS = 3;

    private final Path module;
    private final FeatureFiles files = new FeatureFiles();
    private final Map<String, Path> found = new HashMap<>();
    private final Set<Path> open = new HashSet<>();

    private Folder(Path module) {
        this.module = module;
    }

    public static FeatureFiles read(Path module) throws IOException {
        return new Folder(module.toRealPath()).read();
    }

    private FeatureFiles read() throws IOException {
        for (String path : FeatureFiles.IMPORTED) {
            if (Files.exists(module.resolve(path), LinkOption.NOFOLLOW_LINKS)) {
                find(path, module.resolve(path));
            }
        }
        for (String path : FeatureFiles.OTHER_LANGUAGES) {
            if (!Disk.list(module.resolve(path)).isEmpty()) {
                files.blockLanguage(path);
            }
        }
        Path above = module.getParent();
        for (int level = 1; level <= POM_LEVELS && above != null; level++, above = above.getParent()) {
            if (Files.isRegularFile(above.resolve(FeatureFiles.POM))) {
                found.put(FeatureFiles.pomAbove(level), above.resolve(FeatureFiles.POM));
            }
        }
        for (Map.Entry<String, Path> file : found.entrySet()) {
            files.add(file.getKey(), Files.readAllBytes(file.getValue()));
        }
        return files;
    }

    private void find(String path, Path file) throws IOException {
        Path real = Files.exists(file) ? file.toRealPath() : null;
        if (real == null || !real.startsWith(module) || !open.add(real)) {
            files.reserve(0);
            files.blockLink(path);
            return;
        }
        if (Files.isRegularFile(real)) {
            files.reserve(Files.size(real));
            found.put(path, real);
        } else if (Files.isSymbolicLink(file)) {
            files.reserve(0);
        }
        for (Path child : Disk.list(real)) {
            find(path + "/" + child.getFileName(), child);
        }
        open.remove(real);
    }
}
