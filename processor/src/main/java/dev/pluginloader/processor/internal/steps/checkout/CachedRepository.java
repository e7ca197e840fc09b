package dev.pluginloader.processor.internal.steps.checkout;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.checkout.git.Remote;
import dev.pluginloader.processor.internal.steps.checkout.git.Revision;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.config.Ref;
import java.io.IOException;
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
final class CachedRepository {

    private final List<ImportEntry> entries;

    private final Cache cache;
    private @Nullable Remote remote;

    CachedRepository(List<ImportEntry> entries, Cache cache) {
        this.entries = entries;
        this.cache = cache;
    }

    List<FetchedSources> checkOut(Map<String, Revision> pinned) throws IOException {
        long start = System.nanoTime();
        try {
            Map<ImportEntry, Revision> revisions = new LinkedHashMap<>();
            Map<String, Tree> trees = new HashMap<>();
            Map<String, ImportEntry> missing = new LinkedHashMap<>();
            for (ImportEntry entry : entries) {
                Revision revision = pinned.containsKey(entry.name()) ? pinned.get(entry.name()) : resolve(entry);
                revisions.put(entry, revision);
                if (!trees.containsKey(revision.commit())) {
                    cache.snapshot(entry.repository(), revision.commit())
                            .open()
                            .ifPresentOrElse(
                                    tree -> trees.put(revision.commit(), tree),
                                    () -> missing.putIfAbsent(revision.commit(), entry));
                }
            }
            trees.putAll(fetch(missing));
            List<FetchedSources> checkouts = new ArrayList<>();
            for (Map.Entry<ImportEntry, Revision> resolved : revisions.entrySet()) {
                ImportEntry entry = resolved.getKey();
                if (!pinned.containsKey(entry.name())) {
                    cache.remember(entry, resolved.getValue());
                }
                checkouts.add(new FetchedSources(
                        entry,
                        resolved.getValue(),
                        Objects.requireNonNull(trees.get(resolved.getValue().commit())),
                        Duration.ofNanos(System.nanoTime() - start)));
            }
            return checkouts;
        } finally {
            if (remote != null) {
                remote.close();
            }
        }
    }

    private Revision resolve(ImportEntry entry) throws IOException {
        Ref ref = entry.ref();
        if (ref.kind() == Ref.Kind.COMMIT && ref.name().length() == Revision.COMMIT_LENGTH) {
            return new Revision(ref.name(), ref.name().toLowerCase(Locale.ROOT));
        }
        Optional<Revision> known =
                ref.kind() == Ref.Kind.COMMIT || cache.settings().offline() ? cache.lastSeen(entry) : Optional.empty();
        return known.isPresent() ? known.get() : remote(entry).resolve(entry);
    }

    private Map<String, Tree> fetch(Map<String, ImportEntry> missing) throws IOException {
        Map<String, Tree> trees = new HashMap<>();
        if (missing.isEmpty()) {
            return trees;
        }
        Remote source = remote(missing.values().iterator().next());
        source.fetch(missing.keySet());
        for (Map.Entry<String, ImportEntry> wanted : missing.entrySet()) {
            ImportEntry entry = wanted.getValue();
            trees.put(
                    wanted.getKey(),
                    cache.snapshot(entry.repository(), wanted.getKey())
                            .create(root -> new Submodules(cache).write(source, entry, wanted.getKey(), root, 0)));
        }
        return trees;
    }

    private Remote remote(ImportEntry needing) {
        Settings settings = cache.settings();
        if (settings.offline()) {
            throw needing.error(
                    EntryKey.REPOSITORY,
                    "the build is offline, and " + needing.ref() + " of " + needing.repository()
                            + " is not in the cache at " + settings.cache() + "\nBuild once with the network.");
        }
        if (remote == null) {
            ImportEntry withLogin = entries.stream()
                    .filter(entry -> !entry.tokenEnv().isEmpty()
                            || !entry.repository().userInfo().isEmpty())
                    .findFirst()
                    .orElse(needing);
            remote = new Remote(withLogin, cache.newScratchFolder(), settings);
        }
        return remote;
    }
}
