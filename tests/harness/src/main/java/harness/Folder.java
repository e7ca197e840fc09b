package harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** A folder to write a project into. */
public class Folder {

    private static final Pattern PACKAGE = Pattern.compile("package ([\\w.]+);");
    private static final Pattern TYPE = Pattern.compile("(?:class|interface|record|enum) (\\p{Lu}[\\p{L}\\d]*)");

    private final Path path;

    public Folder(Path path) {
        this.path = path;
    }

    /** Returns the folder at that path, emptied. */
    public static Folder fresh(Path path) throws IOException {
        FileSystemUtils.deleteRecursively(path);
        return new Folder(Files.createDirectories(path.toAbsolutePath().normalize()));
    }

    public Path path() {
        return path;
    }

    public Path resolve(String file) {
        return path.resolve(file);
    }

    public Folder folder(String name) throws IOException {
        return fresh(resolve(name));
    }

    /** Writes a source under the path that its package and its first type give. */
    public Folder java(String source) {
        String folder = PACKAGE.matcher(source)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1)
                .replace('.', '/');
        String type = TYPE.matcher(source).results().findFirst().orElseThrow().group(1);
        return write("src/main/java/" + folder + "/" + type + ".java", source);
    }

    public Folder resource(String file, String text) {
        return write("src/main/resources/" + file, text);
    }

    public Folder write(String file, String text) {
        return write(file, text.getBytes(UTF_8));
    }

    /** A file that has this content already keeps its time. */
    public Folder write(String file, byte[] content) {
        Path target = prepare(file);
        if (!Files.isRegularFile(target) || !Arrays.equals(Unchecked.call(() -> Files.readAllBytes(target)), content)) {
            Unchecked.call(() -> Files.write(target, content));
        }
        return this;
    }

    public Folder link(String file, String target) {
        Unchecked.call(() -> Files.createSymbolicLink(prepare(file), Path.of(target)));
        return this;
    }

    public void copy(Path source, String file) throws IOException {
        Files.copy(source, prepare(file), StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.COPY_ATTRIBUTES);
    }

    /** Replaces text that the file must contain. */
    public Folder replace(String file, String old, String replacement) {
        String text = read(file);
        if (!text.contains(old)) {
            throw new IllegalArgumentException(resolve(file) + " does not contain " + old);
        }
        return write(file, text.replace(old, replacement));
    }

    public void delete(String file) {
        Unchecked.call(() -> FileSystemUtils.deleteRecursively(resolve(file)));
    }

    public String read(String file) {
        return Unchecked.call(() -> Files.readString(resolve(file)));
    }

    /** Every file below a folder, with its bytes as text. */
    public Map<String, String> tree(String folder) {
        Path start = resolve(folder);
        Map<String, String> files = new TreeMap<>();
        for (Path file : filesUnder(start)) {
            files.put(start.relativize(file).toString(), Unchecked.call(() -> Files.readString(file, ISO_8859_1)));
        }
        return files;
    }

    public static List<Path> filesUnder(Path folder) {
        return Unchecked.call(() -> {
            try (Stream<Path> files = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
                return files.filter(Files::isRegularFile).sorted().toList();
            }
        });
    }

    private Path prepare(String file) {
        Unchecked.call(() -> Files.createDirectories(resolve(file).getParent()));
        return resolve(file);
    }
}
