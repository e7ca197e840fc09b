package dev.pluginloader.processor.internal.steps.checkout;

import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.checkout.git.Remote;
import dev.pluginloader.processor.internal.steps.checkout.git.Revision;
import dev.pluginloader.processor.internal.steps.config.Entries;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.support.disk.WrittenFilesList;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds the commits that a new lock would bring, and writes the lock file. */
public record Locking(HostModule host, Settings settings, BuildLog log) {

    /**
     * A feature at the commit that its ref names now.
     *
     * @param from what the lock file has for it
     */
    public record Move(Optional<Revision> from, FetchedSources to) {}

    /** The text of the lock file, which is empty if there is none. */
    public static List<String> lines(HostModule host) throws IOException {
        return new WrittenFilesList(file(host)).read();
    }

    public static Path file(HostModule host) {
        return host.module().resolve(LockFile.NAME);
    }

    public static boolean isLocked(HostModule host) {
        return Files.exists(file(host));
    }

    /**
     * Moves features to the commits that their refs name now. A feature that is a folder keeps its commit unless it is
     * named, since a variable may point there only for now.
     *
     * @param only the one feature to move, or empty for all. Of the others, only those without a commit get one
     */
    public List<Move> lock(String only) throws IOException {
        Entries entries = Entries.read(host, settings);
        LockFile lock = read();
        List<Move> moves = moves(entries, only, lock);
        if (moves.isEmpty() && !isLocked(host)) {
            log.info("No feature comes from Git, so there is nothing to lock.");
            return moves;
        }
        Set<String> removed = new TreeSet<>(lock.features().keySet());
        if (only.isEmpty()) {
            entries.imported().forEach(entry -> removed.remove(entry.name()));
        } else {
            removed.retainAll(entries.named(only).stream()
                    .filter(entry -> !entry.repository().isGit())
                    .map(ImportEntry::name)
                    .toList());
        }
        lock.features().keySet().removeAll(removed);
        moves.forEach(move -> lock.put(move.to));
        lock.write(host);
        removed.forEach(name -> log.info(name + ": removed"));
        return moves;
    }

    /** What {@link #lock} would move. */
    public List<Move> preview(String only) throws IOException {
        return moves(Entries.read(host, settings), only, read());
    }

    /** The commits that a move adds or takes back, each with its subject. */
    public List<String> commitsBetween(ImportEntry entry, Revision from, Revision to) throws IOException {
        try (CachedRepository repository = new CachedRepository(List.of(entry), new Cache(settings, log))) {
            Remote remote = repository.remote(entry);
            return Stream.concat(
                            remote.log(to.commit(), from.commit()).stream(),
                            remote.log(from.commit(), to.commit()).stream().map(commit -> "takes back " + commit))
                    .toList();
        }
    }

    private LockFile read() throws IOException {
        return LockFile.read(host, settings.tool()).orElseGet(() -> new LockFile(new TreeMap<>(), settings.tool()));
    }

    private List<Move> moves(Entries entries, String only, LockFile lock) throws IOException {
        List<ImportEntry> named = entries.named(only);
        List<ImportEntry> moving = entries.imported().stream()
                .filter(entry -> entry.repository().isGit())
                .filter(entry ->
                        named.contains(entry) || lock.revision(entry.name()).isEmpty())
                .toList();
        return new Checkouts(host, settings, log)
                .at(moving, Map.of()).stream()
                        .map(checkout -> new Move(lock.revision(checkout.entry().name()), checkout))
                        .toList();
    }
}
