package dev.pluginloader.processor.internal.support.disk;

import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** The few ways in which the build changes files. */
public final class OutputFiles {

    private OutputFiles() {}

    /** Replaces a file in one step, so that neither a killed nor a concurrent build sees half of it. */
    public static void replace(Path file, byte[] content) throws IOException {
        Path partial = file.resolveSibling(UUID.randomUUID() + ".partial");
        createFolderOf(file);
        try {
            Files.write(partial, content);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Writes a file unless it already has that content, and says whether it did. */
    public static boolean update(Path file, byte[] content) throws IOException {
        if (Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), content)) {
            return false;
        }
        createFolderOf(file);
        Files.write(file, content);
        return true;
    }

    /** The same for the content of another file. */
    public static void update(Path file, Path source) throws IOException {
        if (!Files.isRegularFile(file) || Files.mismatch(file, source) >= 0) {
            createFolderOf(file);
            try (OutputStream out = Files.newOutputStream(file)) {
                Files.copy(source, out);
            }
        }
    }

    private static void createFolderOf(Path file) throws IOException {
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
    }

    /** A file's size and time, which change when somebody writes it. */
    public static String stamp(Path file) throws IOException {
        return stamp(Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS));
    }

    /** The same behind a link, and for a file that may be missing. */
    public static String stampOfTarget(Path file) throws IOException {
        return file.toFile().exists() ? stamp(Files.readAttributes(file, BasicFileAttributes.class)) : "missing";
    }

    static String stamp(BasicFileAttributes attributes) {
        return attributes.size() + "@" + attributes.lastModifiedTime().to(TimeUnit.MICROSECONDS);
    }

    /** All files and links below a folder, sorted; none where there is no such folder. */
    public static List<Path> walk(Path folder) throws IOException {
        return walk(folder, skipped -> false);
    }

    /** The files below a folder, by their paths in it. */
    public static SortedMap<String, Path> byPath(Path folder) throws IOException {
        SortedMap<String, Path> files = new TreeMap<>();
        walk(folder).forEach(file -> files.put(relative(folder, file), file));
        return files;
    }

    public static List<Path> walk(Path folder, Predicate<Path> skipped) throws IOException {
        return List.copyOf(attributesBelow(folder, skipped).keySet());
    }

    static SortedMap<Path, BasicFileAttributes> attributesBelow(Path folder, Predicate<Path> skipped)
            throws IOException {
        SortedMap<Path, BasicFileAttributes> files = new TreeMap<>();
        for (Path child : list(folder)) { // The folder itself may be a link.
            Files.walkFileTree(child, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path below, BasicFileAttributes attributes) {
                    return skipped.test(below) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    files.put(file, attributes);
                    return FileVisitResult.CONTINUE;
                }
            });
        }
        return files;
    }

    /** The way from a folder to a file, with slashes on every system. */
    public static String relative(Path folder, Path file) {
        return folder.relativize(file).toString().replace(File.separatorChar, '/');
    }

    /** Copies files from one folder to another, with links as links, and with the permission to execute. */
    public static void copy(List<Path> files, Path from, Path to) throws IOException {
        for (Path file : files) {
            Path copy = to.resolve(from.relativize(file));
            createFolderOf(copy);
            Files.copy(
                    file,
                    copy,
                    LinkOption.NOFOLLOW_LINKS,
                    StandardCopyOption.COPY_ATTRIBUTES,
                    StandardCopyOption.REPLACE_EXISTING);
        }
    }

    /** Resolves a path that came from a feature, and refuses one that leaves the folder. */
    public static Path inside(Path folder, String path) {
        Path file;
        try {
            file = folder.resolve(path).normalize();
        } catch (InvalidPathException ex) {
            throw new BuildException(
                    "'" + path + "' is no valid file name here. Build in a UTF-8 locale, or rename the file.", ex);
        }
        if (!file.startsWith(folder.normalize())) {
            throw new BuildException("'" + path + "' leads outside " + folder + ". Rename the file.");
        }
        return file;
    }

    /** Fails for two paths that differ in case only, if they would be one file or folder below the given folder. */
    public static void requireDistinct(Path folder, Collection<String> paths) throws IOException {
        Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String file : paths) {
            for (String path = file; !path.isEmpty(); path = path.substring(0, Math.max(0, path.lastIndexOf('/')))) {
                String other = spellings.putIfAbsent(path, path);
                if (other != null && !other.equals(path) && ignoresCase(Files.createDirectories(folder))) {
                    throw new BuildException(
                            "The features have both " + other + " and " + path
                                    + ", which this file system cannot tell apart.\nRename one, or leave it out with packages or exclude-resources.");
                }
            }
        }
    }

    private static boolean ignoresCase(Path folder) {
        return Files.exists(
                folder.resolveSibling(String.valueOf(folder.getFileName()).toUpperCase(Locale.ROOT)));
    }

    /** The entries of a folder, sorted; none where there is no such folder. */
    public static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            return entries.sorted().toList();
        }
    }

    /** Deletes a file and the folders below {@code root} that this leaves empty. */
    public static void deleteAndPrune(Path root, Path file) throws IOException {
        Files.deleteIfExists(file);
        prune(root, file.resolveSibling(""));
    }

    /** Deletes a folder and those above it, as long as they are empty and below {@code root}. */
    public static void prune(Path root, Path start) throws IOException {
        Path folder = start;
        while (folder != null && !folder.equals(root) && list(folder).isEmpty()) {
            Files.deleteIfExists(folder);
            folder = folder.getParent();
        }
    }

    /** Deletes a folder and all in it, following no link. */
    public static void deleteTree(Path path) throws IOException {
        for (Path file : File.separatorChar == '\\' ? walk(path) : List.<Path>of()) {
            // Git's pack files are read-only, and Windows does not delete such files.
            Files.setAttribute(file, "dos:readonly", false, LinkOption.NOFOLLOW_LINKS);
        }
        FileSystemUtils.deleteRecursively(path);
    }
}
