package dev.pluginloader.processor.internal.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.processor.internal.support.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What one build's import leaves for the next: lists of texts by name, under a checksum. */
public final class LastImport {

    /** What {@link ImportInputs#record} has given. */
    public static final String INPUTS = "inputs";

    /** What {@link ImportInputs#ofFiles} has given after writing. */
    public static final String FILES = "files";

    public static final String LOG = "log";

    private static final String FILE = "last-import.lst";

    private final Map<String, List<String>> lists = new TreeMap<>();

    /**
     * Returns nothing if the file is missing or damaged.
     *
     * @param project the fingerprint of what the build tool knows of the host, which must be the one that was written
     */
    public static Optional<LastImport> read(Path workFolder, String project) throws IOException {
        Path file = workFolder.resolve(FILE);
        String[] checksumAndText =
                Files.isRegularFile(file) ? new String(Files.readAllBytes(file), UTF_8).split("\n", 2) : new String[0];
        if (checksumAndText.length < 2 || !checksumAndText[0].equals(checksum(project, checksumAndText[1]))) {
            return Optional.empty();
        }
        LastImport last = new LastImport();
        for (String line : checksumAndText[1].split("\n", 0)) {
            String[] nameAndText = line.split("=", 2);
            last.with(nameAndText[0], List.of(nameAndText[1].replace('\0', '\n')));
        }
        return Optional.of(last);
    }

    public static void forget(Path workFolder) throws IOException {
        Files.deleteIfExists(workFolder.resolve(FILE));
    }

    public List<String> get(String name) {
        return lists.getOrDefault(name, List.of());
    }

    public LastImport with(String name, Collection<String> texts) {
        lists.computeIfAbsent(name, absent -> new ArrayList<>()).addAll(texts);
        return this;
    }

    public void write(Path workFolder, String project) throws IOException {
        StringBuilder text = new StringBuilder();
        lists.forEach(
                (name, texts) -> texts.forEach(each -> text.append(name + "=" + each.replace('\n', '\0') + "\n")));
        Disk.replace(workFolder.resolve(FILE), (checksum(project, text.toString()) + "\n" + text).getBytes(UTF_8));
    }

    /** Another release of pluginloader may keep other lists. */
    private static String checksum(String project, String text) throws IOException {
        return ImportInputs.ofProcessor().add(project).add(text).hex();
    }
}
