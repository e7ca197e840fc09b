package dev.pluginloader.internal.standalone.loader;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.util.function.ThrowingFunction;

/** The JVM lets one class loader have a native library, so a later run of a feature, or a sibling, gets a copy. */
final class NativeLibraries {

    private static final Set<String> TAKEN = ConcurrentHashMap.newKeySet();

    private final Map<String, String> files = new ConcurrentHashMap<>();

    String loadable(String file) {
        return new File(file).isFile() ? files.computeIfAbsent(file, ThrowingFunction.of(NativeLibraries::take)) : file;
    }

    private static String take(String file) throws IOException {
        Path original = Path.of(file);
        if (TAKEN.add(original.toRealPath().toString())) {
            return file;
        }
        Path folder = Files.createTempDirectory(ExtractedJars.PREFIX + "native-");
        Path copy = Files.copy(original, folder.resolve(original.getFileName()));
        Stream.of(folder, copy).forEach(path -> path.toFile().deleteOnExit());
        return copy.toString();
    }
}
