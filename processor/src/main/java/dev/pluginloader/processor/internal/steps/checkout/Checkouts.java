package dev.pluginloader.processor.internal.steps.checkout;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.checkout.git.Revision;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import dev.pluginloader.processor.internal.support.report.Problems;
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
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Gets the files of all entries: folders from disk, and Git repositories side by side. */
public record Checkouts(HostModule host, Settings settings, BuildLog log) {

    private static final int PARALLEL_FETCHES = 8;
    private static final int PROGRESS_SECONDS = 3;

    /** Returns what the lock file says, which is nothing where there is none. */
    public Map<String, Revision> locked(List<ImportEntry> entries) throws IOException {
        return LockFile.read(host, settings.tool())
                .map(lock -> lock.revisions(entries))
                .orElse(Map.of());
    }

    /** Gets the given revisions, and for an entry without one, what its ref names now. */
    public List<FetchedSources> at(List<ImportEntry> entries, Map<String, Revision> pinned) throws IOException {
        Problems problems = new Problems();
        List<FetchedSources> checkouts = at(entries, pinned, problems);
        problems.throwIfAny();
        return checkouts;
    }

    /** The same without the entries that cannot be had. */
    public List<FetchedSources> at(List<ImportEntry> entries, Map<String, Revision> pinned, Problems problems)
            throws IOException {
        List<FetchedSources> checkouts = new ArrayList<>();
        Map<String, List<ImportEntry>> byRepository = new TreeMap<>();
        problems.passing(entries, entry -> {
            if (entry.repository().isGit()) {
                byRepository
                        .computeIfAbsent(entry.repository().text(), key -> new ArrayList<>())
                        .add(entry);
            } else {
                checkouts.add(fromFolder(entry, entries));
            }
        });
        checkouts.addAll(fromGit(byRepository, pinned, problems));
        checkouts.sort(Comparator.comparing(checkout -> checkout.entry().name()));
        Cache cache = new Cache(settings, log);
        if (!checkouts.isEmpty()) {
            cache.tryTo("remove what is unused", cache::evict);
        }
        List<String> cached = entries.stream()
                .filter(entry -> entry.repository().isGit() && cache.mustServe(entry.repository()))
                .map(ImportEntry::name)
                .toList();
        if (!cached.isEmpty()) {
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
                        .checkout(checkout.entry(), checkout.revision())
                        .supersede();
            }
        }
    }

    private FetchedSources fromFolder(ImportEntry entry, List<ImportEntry> all) throws IOException {
        Path folder = folderOf(entry);
        if (!Files.isDirectory(folder)) {
            throw entry.error(
                    EntryKey.REPOSITORY,
                    "the folder " + folder
                            + " does not exist.\nA path is relative to the host module; a Git repository needs a URL.");
        }
        Optional<String> problem = bypassedPin(entry, all);
        if (problem.isPresent() && !settings.option("CI").orElse("false").matches("(?i)false|0")) {
            throw entry.error(EntryKey.REPOSITORY, "CI is set, " + problem.get());
        }
        problem.ifPresent(text -> log.warn(entry.at(EntryKey.REPOSITORY, text)));
        return new FetchedSources(entry, Revision.NONE, new Tree(folder.toRealPath(), Map.of()), Duration.ZERO);
    }

    /** An entry without a name takes that of its folder, and so need not have the name under which it was locked. */
    private Optional<String> bypassedPin(ImportEntry folder, List<ImportEntry> all) throws IOException {
        Set<String> pins = new TreeSet<>();
        LockFile.read(host, settings.tool())
                .ifPresent(lock -> pins.addAll(lock.features().keySet()));
        String taken = "this build takes it from the folder " + folder.repository()
                + ", as that is now.\nFor a release, give it its Git URL. If it is to stay a folder, run '";
        if (pins.contains(folder.name())) {
            return Optional.of("it is locked, and " + taken + settings.tool().lockCommand(folder.name()) + "'.");
        }
        all.forEach(entry -> pins.remove(entry.name()));
        return pins.isEmpty() || folder.keyLocations().containsKey(EntryKey.NAME)
                ? Optional.empty()
                : Optional.of("it has no name, may be locked as " + Names.abbreviate(List.copyOf(pins)) + ", and "
                        + taken + settings.tool().lockCommand("") + "'.");
    }

    private Path folderOf(ImportEntry entry) {
        try {
            return host.module().resolve(entry.repository().text()).normalize();
        } catch (InvalidPathException ex) {
            throw new BuildException(
                    entry.at(EntryKey.REPOSITORY, "that is no valid path here: " + ex.getReason()), ex);
        }
    }

    private List<FetchedSources> checkOut(List<ImportEntry> group, Map<String, Revision> pinned) {
        Cache cache = new Cache(settings, log);
        try (CachedRepository repository = new CachedRepository(group, cache)) {
            return repository.checkOut(pinned);
        } catch (IOException ex) {
            throw cache.failure(group.get(0), ex);
        }
    }

    private List<FetchedSources> fromGit(
            Map<String, List<ImportEntry>> groups, Map<String, Revision> pinned, Problems problems) {
        ExecutorService pool = Executors.newFixedThreadPool(PARALLEL_FETCHES);
        try {
            Map<String, Future<List<FetchedSources>>> results = new TreeMap<>();
            groups.forEach((url, group) -> results.put(url, pool.submit(() -> checkOut(group, pinned))));
            pool.shutdown();
            while (!pool.awaitTermination(PROGRESS_SECONDS, TimeUnit.SECONDS)) {
                List<String> waiting = results.entrySet().stream()
                        .filter(result -> !result.getValue().isDone())
                        .map(Map.Entry::getKey)
                        .toList();
                log.progress("Still fetching " + Names.abbreviate(waiting));
            }
            List<FetchedSources> checkouts = new ArrayList<>();

            for (Future<List<FetchedSources>> result : results.values()) {
                try {
                    checkouts.addAll(result.get());
                } catch (ExecutionException ex) {
                    if (!(ex.getCause() instanceof BuildException problem)) {
                        throw new IllegalStateException("A fetch failed unexpectedly", ex.getCause());
                    }
                    problems.add(problem);
                }
            }

            return checkouts;
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
            throw new BuildException("The build was interrupted.", ex);
        } finally {
            pool.shutdownNow();
        }
    }
}
