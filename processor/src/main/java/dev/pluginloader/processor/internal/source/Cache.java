package dev.pluginloader.processor.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.processor.internal.BuildLog;
import dev.pluginloader.processor.internal.Digest;
import dev.pluginloader.processor.internal.Disk;
import dev.pluginloader.processor.internal.configuration.Address;
import dev.pluginloader.processor.internal.configuration.Ref;
import dev.pluginloader.processor.internal.files.FeatureFiles;
import dev.pluginloader.processor.internal.files.Revision;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * One repository's part of the per-user cache. A snapshot is a zip that is named after its commit, appears in one step
 * and never changes, so builds share it without locks and read it without JGit.
 */
final class Cache {

    private static final String WHOLE_TREE = "/";
    private static final String OBSTACLE = "obstacle/";
    private static final String FILE = "file/";
    private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

    private final Path scratch;
    private final Path folder;
    private final BuildLog log;

    Cache(Path root, Address repository, BuildLog log) {
        this.scratch = root.resolve("v1/scratch");
        this.folder =
                root.resolve("v1").resolve(new Digest().add(repository.text()).hex());
        this.log = log;
    }

    Optional<FeatureFiles> module(String commit, String directory) {
        Path file = snapshot(commit, directory);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            return Optional.of(unzip(file));
        } catch (IOException | IllegalArgumentException damage) {
            log.progress("Ignoring the damaged cache entry " + file + ": " + damage.getMessage());
            return Optional.empty();
        }
    }

    Optional<FeatureFiles> wholeTree(String commit) {
        return module(commit, WHOLE_TREE);
    }

    void storeModule(String commit, String directory, FeatureFiles files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setComment(files.digest());
            for (Map.Entry<String, byte[]> file : files.contents().entrySet()) {
                zip.putNextEntry(new ZipEntry(FILE + file.getKey()));
                zip.write(file.getValue());
            }
            for (Map.Entry<String, String> obstacle : files.obstacles().entrySet()) {
                zip.putNextEntry(new ZipEntry(OBSTACLE + obstacle.getKey()));
                zip.write(obstacle.getValue().getBytes(UTF_8));
            }
        }
        Disk.replace(snapshot(commit, directory), bytes.toByteArray());
    }

    void storeWholeTree(String commit, FeatureFiles files) throws IOException {
        storeModule(commit, WHOLE_TREE, files);
    }

    /** What a ref named when a build last asked the remote. */
    Optional<Revision> lastSeen(Ref ref) throws IOException {
        if (!Files.exists(note(ref))) {
            return Optional.empty();
        }
        Matcher note =
                Pattern.compile("([0-9a-f]{40}) (.+)\n").matcher(new String(Files.readAllBytes(note(ref)), UTF_8));
        return note.matches() ? Optional.of(new Revision(note.group(2), note.group(1))) : Optional.empty();
    }

    void remember(Ref ref, Revision revision) throws IOException {
        if (!lastSeen(ref).equals(Optional.of(revision))) {
            Disk.replace(note(ref), (revision.commit() + " " + revision.ref() + "\n").getBytes(UTF_8));
        }
    }

    /** Names a folder for one fetch, and clears away those that killed builds left. */
    Path newScratchFolder() throws IOException {
        long now = Instant.now().toEpochMilli();
        for (Path other : Disk.list(scratch)) {
            long modified = other.toFile().lastModified();
            if (modified > 0 && now - modified > ABANDONED_AFTER.toMillis()) {
                Disk.deleteTree(other);
            }
        }
        return scratch.resolve(UUID.randomUUID().toString());
    }

    private static FeatureFiles unzip(Path file) throws IOException {
        FeatureFiles files = new FeatureFiles();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                byte[] content;
                try (InputStream in = zip.getInputStream(entry)) {
                    content = in.readAllBytes();
                }
                String path = entry.getName().substring(entry.getName().indexOf('/') + 1);
                if (entry.getName().startsWith(FILE)) {
                    files.add(path, content);
                } else {
                    files.block(path, new String(content, UTF_8));
                }
            }
            if (!files.digest().equals(zip.getComment())) {
                throw new ZipException("its content does not match its checksum");
            }
        }
        return files;
    }

    private Path snapshot(String commit, String directory) {
        return folder.resolve(commit + "-" + new Digest().add(directory).hex() + ".zip");
    }

    private Path note(Ref ref) {
        return folder.resolve(new Digest().add(ref.requested()).hex() + ".ref");
    }
}
