package dev.pluginloader.internal.standalone.loader;

import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.UserPrincipal;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.FileSystemUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.ThrowingFunction;

/**
 * Copies of a feature's jars in a temporary folder. Every library that scans the class path understands a jar that is a
 * plain file, and few understand one inside the host's jar. The folder goes when the JVM exits, or else at the next start.
 */
final class ExtractedJars {

    private static final ProcessHandle PROCESS = ProcessHandle.current();

    /** In a container, each start has the same process id. */
    static final String PREFIX = "pluginloader-%s@%s-"
            .formatted(
                    PROCESS.pid(),
                    PROCESS.info().startInstant().orElse(Instant.EPOCH).getEpochSecond());

    private static final Pattern FOLDER = Pattern.compile("pluginloader-(\\d{1,18})@\\d+-.*");

    private final String feature;
    private final List<String> paths;
    private final ClassLoader host;
    private final long modules;
    private volatile List<Copy> copies = List.of();
    private @Nullable UserPrincipal user;

    private record Copy(String source, Path file, URL url) {}

    ExtractedJars(String feature, List<String> paths, ClassLoader host) {
        this.feature = feature;
        this.paths = paths;
        this.host = host;
        this.modules = paths.stream()
                .filter(path -> path.startsWith(PrivatePaths.folderOf(feature) + PrivatePaths.MODULE_JARS))
                .count();
    }

    /** Returns how many of the jars, which come first, are of the feature's own modules and not libraries. */
    long modules() {
        return modules;
    }

    boolean areExtracted() {
        return copies.size() == paths.size();
    }

    /** Reads the files of its own modules whose names match a regular expression, and extracts nothing. */
    Stream<PackedFile> packed(String names) {
        return paths.stream()
                .limit(modules)
                .map(ThrowingFunction.of(path -> PackedFile.in(new ClassPathResource(path, host), names)))
                .flatMap(List::stream);
    }

    boolean isOfModule(URL file) {
        return copies.stream().limit(modules).anyMatch(copy -> holds(copy, file));
    }

    private static boolean holds(Copy copy, URL file) {
        return file.getPath().contains(copy.url().getPath());
    }

    /** A class loader holds its jars open, but whoever opens the URL of a file in them needs them on disk. */
    void restoreIfCleaned(URL file) {
        if (copies.stream().anyMatch(copy -> holds(copy, file) && !Files.exists(copy.file()))) {
            urls();
        }
    }

    /** Extracts the jars at the first call, and to the same place again if the system has cleaned its temporary folder. */
    synchronized List<URL> urls() {
        try {
            if (!areExtracted()) {
                copies = plan();
            }
            for (Copy copy : copies) {
                if (!Files.exists(copy.file())) {
                    extract(copy);
                }
            }
            return copies.stream().map(Copy::url).toList();
        } catch (IOException ex) {
            throw new FeatureException(
                    "The jars of feature '%s' cannot be extracted: %s".formatted(feature, ex),
                    "Check that java.io.tmpdir is writable and has room, and that the host was packaged with all of META-INF/pluginloader.",
                    ex);
        }
    }

    private List<Copy> plan() throws IOException {
        Path folder = Files.createTempDirectory(PREFIX + feature + "-");
        folder.toFile().deleteOnExit();
        user = Files.getOwner(folder);
        deleteLeftovers(folder.resolve("..").normalize());
        Map<Path, Copy> planned = new LinkedHashMap<>();
        for (String path : paths) {
            String name = String.valueOf(StringUtils.getFilename(path));
            Path file = folder.resolve(planned.containsKey(folder.resolve(name)) ? planned.size() + "-" + name : name);
            file.toFile().deleteOnExit();
            planned.put(file, new Copy(path, file, file.toUri().toURL()));
        }
        return List.copyOf(planned.values());
    }

    private void extract(Copy copy) throws IOException {
        Path folder = copy.file().resolve("..").normalize();
        if (!Files.exists(folder)) {
            Files.move(Files.createTempDirectory(PREFIX), folder); // So that it is private again.
        }
        if (!isOurs(folder)) {
            throw new IOException(folder + " now belongs to another user");
        }
        Path part = folder.resolve("part");
        try (InputStream in = new ClassPathResource(copy.source(), host).getInputStream()) {
            Files.copy(in, part, StandardCopyOption.REPLACE_EXISTING);
        }
        Files.move(part, copy.file());
    }

    /** A killed process leaves its folders behind, and so does any on Windows, where an open jar cannot be deleted. */
    private void deleteLeftovers(Path temporary) {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(temporary, "pluginloader-*")) {
            for (Path folder : folders) {
                Matcher name = FOLDER.matcher(String.valueOf(folder.getFileName()));
                if (name.matches()
                        && !name.group().startsWith(PREFIX)
                        && ProcessHandle.of(Long.parseLong(name.group(1)))
                                .filter(other -> !other.equals(PROCESS))
                                .isEmpty()
                        && isOurs(folder)) {
                    FileSystemUtils.deleteRecursively(folder);
                }
            }
        } catch (IOException ex) { // As when a sibling deletes the same folder.
            LogFactory.getLog(ExtractedJars.class).debug("Old jars stay in " + temporary + " until the next start", ex);
        }
    }

    private boolean isOurs(Path folder) throws IOException {
        return Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(user);
    }
}
