package dev.pluginloader.processor.internal.source;

import dev.pluginloader.processor.internal.BuildLog;
import dev.pluginloader.processor.internal.Settings;
import dev.pluginloader.processor.internal.configuration.Entry;
import dev.pluginloader.processor.internal.configuration.Ref;
import dev.pluginloader.processor.internal.files.FeatureFiles;
import dev.pluginloader.processor.internal.files.Revision;
import dev.pluginloader.processor.internal.git.Remote;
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

    private final List<Entry> entries;
    private final Settings settings;
    private final BuildLog log;
    private final Cache cache;
    private @Nullable Remote remote;

    CachedRepository(List<Entry> entries, Settings settings, BuildLog log) {
        this.entries = entries;
        this.settings = settings;
        this.log = log;
        this.cache = new Cache(settings.cache(), entries.get(0).repository(), log);
    }

    List<Checkout> checkOut(Map<String, Revision> pinned) throws IOException {
        long start = System.nanoTime();
        try {
            Map<Entry, Revision> revisions = new LinkedHashMap<>();
            Map<Entry, FeatureFiles> files = new HashMap<>();
            for (Entry entry : entries) {
                Revision revision = pinned.containsKey(entry.name()) ? pinned.get(entry.name()) : resolve(entry);
                revisions.put(entry, revision);
                if (!entry.buildJar() || cache.wholeTree(revision.commit()).isPresent()) {
                    cache.module(revision.commit(), entry.modulePath()).ifPresent(found -> files.put(entry, found));
                }
            }
            Map<Entry, Revision> missing = new LinkedHashMap<>(revisions);
            missing.keySet().removeAll(files.keySet());
            files.putAll(fetch(missing));
            List<Checkout> checkouts = new ArrayList<>();
            for (Map.Entry<Entry, Revision> resolved : revisions.entrySet()) {
                Entry entry = resolved.getKey();
                if (!pinned.containsKey(entry.name())) {
                    cache.remember(entry.ref(), resolved.getValue());
                }
                checkouts.add(new Checkout(
                        entry,
                        resolved.getValue(),
                        Objects.requireNonNull(files.get(entry)),
                        Duration.ofNanos(System.nanoTime() - start)));
            }
            return checkouts;
        } finally {
            if (remote != null) {
                remote.close();
            }
        }
    }

    private Revision resolve(Entry entry) throws IOException {
        Ref ref = entry.ref();
        if (ref.kind() == Ref.Kind.COMMIT && ref.name().length() == Revision.COMMIT_LENGTH) {
            return new Revision(ref.name(), ref.name().toLowerCase(Locale.ROOT));
        }
        Optional<Revision> known =
                ref.kind() == Ref.Kind.COMMIT || settings.offline() ? cache.lastSeen(ref) : Optional.empty();
        return known.isPresent() ? known.get() : remote(entry).resolve(entry);
    }

    private Map<Entry, FeatureFiles> fetch(Map<Entry, Revision> missing) throws IOException {
        Map<Entry, FeatureFiles> files = new HashMap<>();
        if (missing.isEmpty()) {
            return files;
        }
        Remote source = remote(missing.keySet().iterator().next());
        source.fetch(missing.values().stream().map(Revision::commit).toList());
        for (Map.Entry<Entry, Revision> wanted : missing.entrySet()) {
            Entry entry = wanted.getKey();
            String commit = wanted.getValue().commit();
            FeatureFiles module = source.read(entry, commit, false);
            cache.storeModule(commit, entry.modulePath(), module);
            files.put(entry, module);
            if (entry.buildJar()) {
                cache.storeWholeTree(commit, source.read(entry, commit, true));
            }
        }
        return files;
    }

    private Remote remote(Entry needing) throws IOException {
        if (settings.offline()) {
            throw needing.error(
                    "repository",
                    "the build is offline, and " + needing.ref() + " of " + needing.repository()
                            + " is not in the cache at " + settings.cache() + "\nBuild once with the network.");
        }
        if (remote == null) {
            Entry withLogin = entries.stream()
                    .filter(entry -> !entry.tokenEnv().isEmpty()
                            || !entry.repository().userInfo().isEmpty())
                    .findFirst()
                    .orElse(needing);
            remote = new Remote(withLogin, cache.newScratchFolder(), settings, log);
        }
        return remote;
    }
}
