package dev.pluginloader.processor.internal.steps.checkout;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.checkout.git.Revision;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import dev.pluginloader.processor.internal.support.text.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Gets the files of all entries: folders from disk, and Git repositories side by side. */
public record Checkouts(HostModule host, Settings settings, BuildLog log) {

    private static final int PARALLEL_FETCHES = 8;
    private static final int PROGRESS_SECONDS = 3;

    /** Gets what the lock file says where there is one, and otherwise what each ref names now. */
    public List<FetchedSources> current(List<ImportEntry> entries) throws IOException {
        return at(
                entries,
                LockFile.read(host, settings.tool())
                        .map(lock -> lock.revisions(entries))
                        .orElse(Map.of()));
    }

    /** Gets the given revisions, and for an entry without one, what its ref names now. */
    public List<FetchedSources> at(List<ImportEntry> entries, Map<String, Revision> pinned) throws IOException {
        List<FetchedSources> checkouts = new ArrayList<>();
        Map<String, List<ImportEntry>> byRepository = new TreeMap<>();
        for (ImportEntry entry : entries) {
            if (entry.repository().isGit()) {
                byRepository
                        .computeIfAbsent(entry.repository().text(), key -> new ArrayList<>())
                        .add(entry);
            } else {
                checkouts.add(fromFolder(entry));
            }
        }
        checkouts.addAll(fromGit(byRepository, pinned));
        checkouts.sort(Comparator.comparing(checkout -> checkout.entry().name()));
        List<String> cached = checkouts.stream()
                .filter(checkout -> checkout.entry().repository().isGit())
                .map(checkout -> checkout.entry().name())
                .toList();
        if (!checkouts.isEmpty()) {
            new Cache(settings, log).evict();
        }
        if (settings.offline() && !cached.isEmpty()) {
            log.info("Offline: taking " + Names.abbreviate(cached) + " from the cache; the remotes may have moved on.");
        }
        return checkouts;
    }

    /** Has the next build fetch again what lacks a submodule, since this one has failed and may have needed it. */
    public void forgetIncomplete(List<FetchedSources> checkouts) throws IOException {
        for (FetchedSources checkout : checkouts) {
            if (!settings.offline()
                    && checkout.tree().skippedPaths().values().stream()
                            .anyMatch(reason -> reason.startsWith(Submodules.UNREACHABLE))) {
                new Cache(settings, log)
                        .snapshot(
                                checkout.entry().repository(),
                                checkout.revision().commit())
                        .supersede();
            }
        }
    }

    private FetchedSources fromFolder(ImportEntry entry) throws IOException {
        Path folder = folderOf(entry);
        if (!Files.isDirectory(folder)) {
            throw entry.error(
                    EntryKey.REPOSITORY,
                    "the folder " + folder
                            + " does not exist.\nA path is relative to the host module; a Git repository needs a URL.");
        }
        return new FetchedSources(entry, Revision.NONE, new Tree(folder.toRealPath(), Map.of()), Duration.ZERO);
    }

    private Path folderOf(ImportEntry entry) {
        try {
            return host.module().resolve(entry.repository().text()).normalize();
        } catch (InvalidPathException ex) {
            throw new BuildException(
                    entry.at(EntryKey.REPOSITORY, "that is no valid path here: " + ex.getReason()), ex);
        }
    }

    private List<FetchedSources> fromGit(Map<String, List<ImportEntry>> groups, Map<String, Revision> pinned) {
        ExecutorService pool = Executors.newFixedThreadPool(PARALLEL_FETCHES);
        try {
            Map<String, Future<List<FetchedSources>>> results = new TreeMap<>();
            groups.forEach((url, group) -> results.put(
                    url, pool.submit(() -> new CachedRepository(group, new Cache(settings, log)).checkOut(pinned))));
            pool.shutdown();
            while (!pool.awaitTermination(PROGRESS_SECONDS, TimeUnit.SECONDS)) {
                results.forEach((url, result) -> {
                    if (!result.isDone()) {
                        log.progress("Still fetching " + url);
                    }
                });
            }
            List<FetchedSources> checkouts = new ArrayList<>();
            List<String> problems = new ArrayList<>();
            for (Future<List<FetchedSources>> result : results.values()) {
                try {
                    checkouts.addAll(result.get());
                } catch (ExecutionException ex) {
                    Throwable cause = ex.getCause() instanceof IOException io ? BuildException.of(io) : ex.getCause();
                    if (!(cause instanceof BuildException problem)) {
                        throw new IllegalStateException("A fetch failed unexpectedly", cause);
                    }
                    problems.add(problem.getMessage());
                }
            }
            BuildException.throwIfAny(problems);
            return checkouts;
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
            throw new BuildException("The build was interrupted.", ex);
        } finally {
            pool.shutdownNow();
        }
    }
}
