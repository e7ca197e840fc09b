package dev.pluginloader.processor.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.processor.internal.BuildException;
import dev.pluginloader.processor.internal.Digest;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The files of one module, in memory and within the limits, by their paths relative to the module. */
public final class FeatureFiles {

    public static final String JAVA = "src/main/java/";
    public static final String RESOURCES = "src/main/resources/";
    public static final String POM = "pom.xml";
    public static final String LOMBOK_CONFIG = "lombok.config";

    /** What an import reads of a module. */
    public static final List<String> IMPORTED = List.of(POM, LOMBOK_CONFIG, "src/main/java", "src/main/resources");

    /** Sources that javac cannot compile, whose presence must not go unmentioned. */
    public static final List<String> OTHER_LANGUAGES = List.of("src/main/kotlin", "src/main/groovy", "src/main/scala");

    public static final int MAX_FILES = 50_000;
    public static final long MAX_BYTES = 512L * 1024 * 1024;

    private static final byte[] LFS_POINTER = "version https://git-lfs.github.com/spec/".getBytes(UTF_8);
    private static final Pattern UNSAFE = Pattern.compile("(^|/)(\\.{0,2}|\\.git)(/|$)|[\\p{Cntrl}\\\\]");

    private final NavigableMap<String, byte[]> contents = new TreeMap<>();
    private final NavigableMap<String, String> obstacles = new TreeMap<>();
    private int count;
    private long size;

    /** The path under which the pom of the folder that many levels above the module is kept. */
    public static String pomAbove(int levels) {
        return levels == 0 ? POM : "above/" + levels + "/" + POM;
    }

    /** Counts a file against the limits, before anybody reads it. */
    public void reserve(long bytes) {
        size += bytes;
        if (++count > MAX_FILES || size > MAX_BYTES) {
            throw new BuildException("it is past the limit of 50,000 files or 512 MB for one feature.\n"
                    + "Point directory at a smaller module, or move large files to a dependency.");
        }
    }

    public void add(String path, byte[] content) {
        if (UNSAFE.matcher(path).find()) {
            block(path.replaceAll("\\p{Cntrl}", "?"), "has a name that is not safe to write. Rename it");
        } else if (content.length < 1024 && Arrays.mismatch(content, LFS_POINTER) == LFS_POINTER.length) {
            block(path, "is a Git LFS pointer, and LFS content is not fetched. Commit the file itself");
        } else {
            contents.put(path, content);
        }
    }

    /** Notes something that cannot be imported. That is an error only if the entry does not leave it out. */
    public void block(String path, String reasonAndFix) {
        obstacles.put(path, reasonAndFix);
    }

    public void blockLanguage(String path) {
        block(path, "holds sources that javac cannot compile. Use the feature as a jar, with name and packages");
    }

    public void blockLink(String path) {
        block(
                path,
                "is a symbolic link that leads outside the feature, nowhere, or in a circle. Replace it by its target");
    }

    public NavigableMap<String, byte[]> contents() {
        return Collections.unmodifiableNavigableMap(contents);
    }

    public NavigableMap<String, String> obstacles() {
        return Collections.unmodifiableNavigableMap(obstacles);
    }

    /** The files below a folder, by their paths relative to it. */
    public NavigableMap<String, byte[]> under(String folder) {
        NavigableMap<String, byte[]> files = new TreeMap<>();
        contents.subMap(folder, folder + Character.MAX_VALUE)
                .forEach((path, content) -> files.put(path.substring(folder.length()), content));
        return files;
    }

    public String digest() {
        Digest digest = new Digest();
        contents.forEach((path, content) -> digest.add(path).add(content));
        obstacles.forEach((path, reason) -> digest.add(path).add(reason));
        return digest.hex();
    }
}
