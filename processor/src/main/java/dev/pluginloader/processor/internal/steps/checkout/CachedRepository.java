package dev.pluginloader.processor.internal.steps.checkout;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.steps.checkout.git.Remote;
import dev.pluginloader.processor.internal.steps.checkout.git.Revision;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.config.Ref;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Serves the entries of one Git repository from the cache, and goes to the remote once for all that is not there. */
final class CachedRepository implements AutoCloseable {

    private final List<ImportEntry> entries;
    private final Cache cache;
    private @Nullable Remote remote;

    CachedRepository(List<ImportEntry> entries, Cache cache) {
        this.entries = entries;
        this.cache = cache;
    }

    private record Wanted(ImportEntry entry, Revision revision, Snapshot snapshot) {}

    List<FetchedSources> checkOut(Map<String, Revision> pinned) throws IOException {
        long start = System.nanoTime();
        List<Wanted> all = new ArrayList<>();
        Map<Snapshot, Wanted> missing = new LinkedHashMap<>();
        Map<Snapshot, Tree> trees = new HashMap<>();
        for (ImportEntry entry : entries) {
            Revision revision = pinned.containsKey(entry.name()) ? pinned.get(entry.name()) : resolve(entry);
            Wanted wanted = new Wanted(entry, revision, cache.checkout(entry, revision));
            all.add(wanted);
            if (!trees.containsKey(wanted.snapshot)) {
                wanted.snapshot
                        .open()
                        .ifPresentOrElse(
                                tree -> trees.put(wanted.snapshot, tree),
                                () -> missing.putIfAbsent(wanted.snapshot, wanted));
            }
        }
        if (!missing.isEmpty()) {
            remote(missing.values().iterator().next().entry)
                    .fetch(
                            missing.values().stream()
                                    .map(wanted -> wanted.revision.commit())
                                    .toList(),
                            missing.values().stream().anyMatch(wanted -> wanted.entry.runsBuild()));
        }
        for (Wanted wanted : missing.values()) {
            trees.put(wanted.snapshot, wanted.snapshot.create(root -> write(wanted.entry, wanted.revision, root)));
        }
        all.stream()
                .filter(wanted -> !pinned.containsKey(wanted.entry.name()))
                .forEach(wanted -> cache.remember(wanted.entry, wanted.revision));
        Duration took = Duration.ofNanos(System.nanoTime() - start);
        return all.stream()
                .map(wanted -> new FetchedSources(
                        wanted.entry, wanted.revision, Objects.requireNonNull(trees.get(wanted.snapshot)), took))
                .toList();
    }

    private Revision resolve(ImportEntry entry) throws IOException {
        Ref ref = entry.ref();
        if (ref.kind() == Ref.Kind.COMMIT && ref.name().length() == Revision.COMMIT_LENGTH) {
            return new Revision(ref.name(), ref.name().toLowerCase(Locale.ROOT));
        }
        Optional<Revision> known = ref.kind() == Ref.Kind.COMMIT || cache.mustServe(entry.repository())
                ? cache.lastSeen(entry)
                : Optional.empty();
        return known.isPresent() ? known.get() : remote(entry).resolve(entry);
    }

    private Map<String, String> write(ImportEntry entry, Revision revision, Path root) throws IOException {
        Map<String, String> skippedPaths =
                new Submodules(cache, entry).write(remote(entry), entry.repository(), revision.commit(), root, 0);
        if (entry.runsBuild()) {
            remote(entry).writeHistory(entry, revision, root);
        }
        return skippedPaths;
    }

    Remote remote(ImportEntry needing) {
        if (cache.mustServe(needing.repository())) {
            throw needing.error(
                    EntryKey.REPOSITORY,
                    "the build is offline, and " + needing.ref() + " of " + needing.repository()
                            + " is not in the cache at " + cache.settings().cache() + "\nBuild once with the network.");
        }
        if (remote == null) {
            ImportEntry withLogin = entries.stream()
                    .filter(entry -> !entry.tokenEnv().isEmpty()
                            || !entry.repository().userInfo().isEmpty())
                    .findFirst()
                    .orElse(needing);
            remote = Remote.of(withLogin, cache.newScratchFolder(), cache.settings());
        }
        return remote;
    }

    @Override
    public void close() throws IOException {
        if (remote != null) {
            remote.close();
        }
    }
}
