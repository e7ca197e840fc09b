package dev.pluginloader.processor.internal.steps.ownbuild;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Takes the classes and resources out of a plain jar, an executable jar of Spring Boot, or a war. */
final class Archives {

    private static final long MAX_BYTES = 512L * 1024 * 1024;
    private static final int MAX_FILES = 50_000;

    private static final Pattern NESTED = Pattern.compile("(BOOT|WEB)-INF/classes/");

    /** What describes the archive itself. */
    private static final Pattern PACKAGING = Pattern.compile(
            "META-INF/(MANIFEST\\.MF|INDEX\\.LIST|maven/.*|[^/]*\\.(SF|RSA|DSA|EC))|(.*/)?module-info\\.class");

    /** Boot's launcher and the libraries, in an archive that nests its classes. */
    private static final Pattern LAUNCHER = Pattern.compile(
            "BOOT-INF/.*|WEB-INF/(lib|lib-provided)/.*|WEB-INF/\\w+\\.idx"
                    + "|org/springframework/boot/loader/.*|META-INF/services/java\\.nio\\.file\\.spi\\.FileSystemProvider");

    private Archives() {}

    static void unpack(Path archive, Path folder, ImportEntry entry) throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            boolean war = archive.toString().endsWith(".war");
            boolean nests = war
                    || zip.stream()
                            .anyMatch(file -> NESTED.matcher(file.getName()).lookingAt());
            Map<String, ZipEntry> files = new TreeMap<>();
            zip.stream()
                    .filter(file -> !file.isDirectory())
                    .forEach(file -> onClassPath(file.getName(), nests, war)
                            .filter(path -> !PACKAGING.matcher(path).matches())
                            .ifPresent(path -> files.putIfAbsent(path, file)));
            if (files.size() > MAX_FILES
                    || files.values().stream().mapToLong(ZipEntry::getSize).sum() > MAX_BYTES) {
                throw entry.error(
                        EntryKey.OWN_BUILD,
                        "its " + archive.getFileName()
                                + " is past the limit of 50,000 files or 512 MB for one feature.\n"
                                + "Move large files to a dependency.");
            }
            for (Map.Entry<String, ZipEntry> file : files.entrySet()) {
                try (InputStream in = zip.getInputStream(file.getValue())) {
                    add(in, file.getKey(), folder, entry);
                }
            }
        } catch (ZipException ex) {
            throw new BuildException(
                    entry.at(
                            EntryKey.OWN_BUILD,
                            "its own build packaged " + archive.getFileName() + ", which is no jar or war: "
                                    + ex.getMessage() + "\nPoint directory at a module with jar packaging."),
                    ex);
        }
    }

    /** As on a class path, the first file of a path stays, and registrations add up. */
    private static void add(InputStream content, String path, Path folder, ImportEntry entry) throws IOException {
        Path target = OutputFiles.inside(folder, path);
        if (!Files.exists(target)) {
            Files.createDirectories(target.resolveSibling(""));
            Files.copy(content, target);
        } else if (!String.valueOf(target.toRealPath().getFileName()).equals(String.valueOf(target.getFileName()))) {
            throw entry.error(
                    EntryKey.OWN_BUILD,
                    "it packages " + path
                            + " and a file whose name differs only in case, which this disk cannot hold.\n"
                            + "Publish the jar that has them as a dependency, or rename one.");
        } else if (path.matches("META-INF/(services/.*|spring/.*\\.imports)")) {
            try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
                out.write('\n');
                content.transferTo(out);
            }
        } else if (path.equals("META-INF/spring.factories")) {
            addFactories(content, target);
        }
    }

    private static void addFactories(InputStream content, Path target) throws IOException {
        Properties all = new Properties();
        all.load(new ByteArrayInputStream(Files.readAllBytes(target)));
        Properties more = new Properties();
        more.load(content);
        more.forEach((key, types) -> all.merge(key, types, (earlier, later) -> earlier + "," + later));
        try (OutputStream out = Files.newOutputStream(target)) {
            all.store(out, null);
        }
    }

    private static Optional<String> onClassPath(String path, boolean nests, boolean war) {
        Matcher nested = NESTED.matcher(path);
        if (nested.lookingAt()) {
            return Optional.of(path.substring(nested.end()));
        }
        if (nests && LAUNCHER.matcher(path).matches()) {
            return Optional.empty();
        }
        // The servlet specification gives the pages of a war this place in a jar.
        return Optional.of(war && !path.startsWith("META-INF/") ? "META-INF/resources/" + path : path);
    }
}
