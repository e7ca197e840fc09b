package dev.pluginloader.processor.internal.steps.checkout;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.checkout.git.Revision;
import dev.pluginloader.processor.internal.steps.config.Address;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The per-user cache: for each repository, snapshots of commits and what its refs last named. */
public record Cache(Settings settings, BuildLog log) {

    private static final Duration ABANDONED_AFTER = Duration.ofDays(1);
    private static final Duration UNUSED_AFTER = Duration.ofDays(30);
    private static final String SCRATCH = "scratch";

    interface Chore {
        void run() throws IOException;
    }

    /** A commit's files, or under a longer name, something that was made of them. */
    public Snapshot snapshot(Address repository, String name) {
        Path folder = folderOf(repository).resolve(name);
        for (int attempt = 2; Files.exists(folder.resolve(Snapshot.SUPERSEDED)); attempt++) {
            folder = folder.resolveSibling(name + "." + attempt);
        }
        return new Snapshot(folder, this);
    }

    /** An entry that runs a build gets a clone, in which the ref counts too: a tag may be newer than its commit. */
    Snapshot checkout(ImportEntry entry, Revision revision) {
        String ref =
                new Digest().add(entry.ref().requested()).add(revision.ref()).hex();
        return snapshot(entry.repository(), revision.commit() + (entry.runsBuild() ? "-" + ref.substring(0, 8) : ""));
    }

    /** Whether the build is offline, and would need the network for a repository. */
    boolean mustServe(Address repository) {
        return settings.offline() && !repository.isOnThisMachine();
    }

    /** Does what this build can go without, since the cache may be full or read-only. */
    void tryTo(String what, Chore chore) {
        try {
            chore.run();
        } catch (IOException ex) {
            log.progress("Cannot " + what + " in the cache: " + ex);
        }
    }

    /** Names the disk, which may be another than the project's. */
    public BuildException failure(ImportEntry entry, IOException cause) {
        return new BuildException(
                entry.at(
                        EntryKey.REPOSITORY,
                        "the cache " + settings.cache() + " cannot take it: " + cause
                                + "\nCheck the permissions there and the free space of that disk, or set "
                                + Settings.CACHE + "."),
                cause);
    }

    /** What an entry's ref named when a build last asked the remote. */
    Optional<Revision> lastSeen(ImportEntry entry) throws IOException {
        Path file = note(entry);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        file.toFile().setLastModified(System.currentTimeMillis());
        Matcher note = Pattern.compile("([0-9a-f]{40}) (.+)\n").matcher(new String(Files.readAllBytes(file), UTF_8));
        return note.matches() ? Optional.of(new Revision(note.group(2), note.group(1))) : Optional.empty();
    }

    void remember(ImportEntry entry, Revision revision) {
        tryTo("note the commit of " + entry.name(), () -> {
            if (!lastSeen(entry).equals(Optional.of(revision))) {
                Files.deleteIfExists(note(entry)); // If the new note finds no room, the old one must not serve.
                OutputFiles.replace(note(entry), (revision.commit() + " " + revision.ref() + "\n").getBytes(UTF_8));
            }
        });
    }

    Path newScratchFolder() {
        return root().resolve(SCRATCH).resolve(UUID.randomUUID().toString());
    }

    /** Removes what no build has used for 30 days, and what killed builds left. Call it after taking what is needed. */
    void evict() throws IOException {
        for (Path repository : OutputFiles.list(root())) {
            for (Path item : OutputFiles.list(repository)) {
                Path checksums = item.resolve(Snapshot.CHECKSUMS);
                long used =
                        (Files.exists(checksums) ? checksums : item).toFile().lastModified();
                if (used > 0
                        && System.currentTimeMillis() - used
                                > (repository.endsWith(SCRATCH) || Files.exists(item.resolve(Snapshot.SUPERSEDED))
                                                ? ABANDONED_AFTER
                                                : UNUSED_AFTER)
                                        .toMillis()) {
                    remove(item);
                }
            }
        }
    }

    /** Takes an item away in one step, so that no build sees half of it. */
    void remove(Path item) throws IOException {
        Path bin = Files.createDirectories(newScratchFolder());
        try {
            Files.move(item, bin.resolve("removed"), StandardCopyOption.ATOMIC_MOVE);
        } catch (NoSuchFileException anotherBuildWasFaster) {
            log.progress("Another build has removed " + item);
        } finally {
            OutputFiles.deleteTree(bin);
        }
    }

    private Path root() {
        return settings.cache().resolve("v2");
    }

    private Path folderOf(Address repository) {
        return root().resolve(new Digest().add(repository.text()).hex());
    }

    private Path note(ImportEntry entry) {
        return folderOf(entry.repository())
                .resolve(new Digest().add(entry.ref().requested()).hex() + ".ref");
    }
}
