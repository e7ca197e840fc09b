package dev.pluginloader.processor.internal.steps.checkout;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.disk.RecordedInputs;
import dev.pluginloader.processor.internal.support.disk.WrittenFilesList;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A tree in the cache. It appears in one step and never changes, so builds share it without locks and read it without
 * JGit. A file beside it holds its checksums, and that file's time is that of the last use.
 */
public record Snapshot(Path folder, Cache cache) {

    static final String CHECKSUMS = "seal";
    static final String SUPERSEDED = "superseded";
    private static final String TREE = "tree";
    private static final String SKIPPED_PATHS = "obstacles";

    /** Fills a folder, and returns the skipped paths that it met. */
    public interface Filler {
        Map<String, String> fill(Path root) throws IOException;
    }

    public Optional<Tree> open() throws IOException {
        if (!Files.exists(folder)) {
            return Optional.empty();
        }
        RecordedInputs recordedInputs = cache.settings().recordedInputs();
        recordedInputs.use(folder.resolve(CHECKSUMS));
        if (!isIntact()) {
            cache.log().progress("Ignoring the damaged cache entry " + folder);
            cache.remove(folder);
            return Optional.empty();
        }
        recordedInputs.file(folder.resolve(SUPERSEDED));
        recordedInputs.file(folder.resolve(TREE)); // Deleting the cache makes the next build fetch and build anew.
        Map<String, String> skippedPaths = new TreeMap<>();
        for (String line : new WrittenFilesList(folder.resolve(SKIPPED_PATHS)).read()) {
            skippedPaths.put(line.substring(0, line.indexOf('\t')), line.substring(line.indexOf('\t') + 1));
        }
        return Optional.of(new Tree(folder.resolve(TREE).toRealPath(), skippedPaths));
    }

    public Tree create(Filler filler) throws IOException {
        Path partial = cache.newScratchFolder();
        try {
            Map<String, String> skippedPaths = filler.fill(Files.createDirectories(partial.resolve(TREE)));
            new WrittenFilesList(partial.resolve(SKIPPED_PATHS))
                    .write(skippedPaths.entrySet().stream()
                            .map(skipped ->
                                    skipped.getKey() + "\t" + skipped.getValue().replaceAll("\\s+", " "))
                            .toList());
            new WrittenFilesList(partial.resolve(CHECKSUMS)).write(List.of(contents(partial), times(partial)));
            Files.createDirectories(Objects.requireNonNull(folder.getParent()));
            try {
                Files.move(partial, folder, StandardCopyOption.ATOMIC_MOVE);
            } catch (FileSystemException ex) {
                if (!Files.isDirectory(folder)) { // Otherwise another build was faster.
                    throw ex;
                }
            }
        } finally {
            OutputFiles.deleteTree(partial);
        }
        return open().orElseThrow(() -> new BuildException(folder + " changed while it was written. Build again."));
    }

    /** For a tree that only one module's builds read, and that those can do without. */
    public void tryToReplace(Filler filler) {
        cache.tryTo("replace " + folder, () -> {
            if (Files.exists(folder)) {
                cache.remove(folder);
            }
            create(filler);
        });
    }

    /** Has later builds take another snapshot. This one stays for a day, since a build may be reading it. */
    public void supersede() throws IOException {
        OutputFiles.replace(folder.resolve(SUPERSEDED), new byte[0]);
    }

    /** As in Git, the contents are read only if sizes or times have changed, as they do when a cache is restored. */
    private boolean isIntact() throws IOException {
        Path file = folder.resolve(CHECKSUMS);
        List<String> checksums = Files.exists(file) ? Files.readAllLines(file, ISO_8859_1) : List.of();
        String times = times(folder);
        if (checksums.size() != 2 || checksums.get(1).equals(times)) {
            return checksums.size() == 2;
        }
        boolean intact = checksums.get(0).equals(contents(folder));
        if (intact && Files.isWritable(folder)) {
            cache.tryTo(
                    "note new times",
                    () -> OutputFiles.replace(file, (checksums.get(0) + "\n" + times).getBytes(UTF_8)));
        }
        return intact;
    }

    private static String times(Path folder) throws IOException {
        return new Digest()
                .addStampsBelow(folder.resolve(TREE))
                .add(OutputFiles.stampOfTarget(folder.resolve(SKIPPED_PATHS)))
                .hex();
    }

    private static String contents(Path folder) throws IOException {
        Digest digest = new Digest();
        List<Path> files = new ArrayList<>(OutputFiles.walk(folder.resolve(TREE)));
        Optional.of(folder.resolve(SKIPPED_PATHS)).filter(Files::exists).ifPresent(files::add);
        for (Path file : files) {
            digest.addName(folder.relativize(file));
            if (Files.isSymbolicLink(file)) {
                digest.addName(Files.readSymbolicLink(file));
            } else {
                digest.add(file);
            }
        }
        return digest.hex();
    }
}
