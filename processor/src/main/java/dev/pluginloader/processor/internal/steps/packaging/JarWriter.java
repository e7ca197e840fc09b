package dev.pluginloader.processor.internal.steps.packaging;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a jar whose bytes depend on its files alone. */
public final class JarWriter {

    private static final LocalDateTime TIME = LocalDateTime.of(1980, 2, 1, 0, 0);

    private JarWriter() {}

    /** Each folder gets an entry too, since a class path scan starts by looking one up. */
    public static void write(Path jar, SortedMap<String, Path> files) throws IOException {
        Set<String> folders = new HashSet<>();
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
            for (Map.Entry<String, Path> file : files.entrySet()) {
                String path = file.getKey();
                for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
                    if (folders.add(path.substring(0, slash))) {
                        zip.putNextEntry(entry(path.substring(0, slash + 1)));
                    }
                }
                zip.putNextEntry(entry(path));
                Files.copy(file.getValue(), zip);
            }
        }
    }

    private static ZipEntry entry(String path) {
        ZipEntry entry = new ZipEntry(path);
        entry.setTimeLocal(TIME);
        return entry;
    }
}
