package dev.pluginloader.processor.internal.steps.checkout;

import dev.pluginloader.internal.contract.FeatureNames;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.checkout.git.Revision;
import dev.pluginloader.processor.internal.steps.config.Entries;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.support.disk.WrittenFilesList;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import dev.pluginloader.processor.internal.support.text.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Writes or updates the lock file. */
public final class Locking {

    private Locking() {}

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
     * Moves features to the commits that their refs name now.
     *
     * @param only the one feature to move, or empty for all. Others keep their commits, if they have any
     */
    public static void lock(HostModule host, String only, Settings settings, BuildLog log) throws IOException {
        List<ImportEntry> entries = Entries.read(host, settings).imported().stream()
                .filter(entry -> entry.repository().isGit())
                .toList();
        Optional<LockFile> existing = LockFile.read(host, settings.tool());
        if (entries.isEmpty() && existing.isEmpty()) {
            log.info("No feature comes from Git, so there is nothing to lock.");
            return;
        }
        LockFile old = existing.orElse(LockFile.of(List.of(), settings.tool()));
        List<FetchedSources> checkouts = new Checkouts(host, settings, log).at(entries, kept(entries, only, old));
        LockFile updated = LockFile.of(checkouts, settings.tool());
        updated.write(host);
        for (FetchedSources checkout : checkouts) {
            String name = checkout.entry().name();
            String before = old.revision(name).map(Revision::commit).orElse("(new)");
            String after = checkout.revision().commit();
            log.info(name + " (" + checkout.revision().ref() + "): " + before
                    + (before.equals(after) ? " (unchanged)" : " -> " + after));
        }
        old.names().stream()
                .filter(name -> !updated.names().contains(name))
                .forEach(name -> log.info(name + ": removed"));
    }

    private static Map<String, Revision> kept(List<ImportEntry> entries, String only, LockFile old) {
        if (only.isEmpty()) {
            return Map.of();
        }
        Predicate<ImportEntry> chosen =
                entry -> FeatureNames.uniform(entry.name()).equals(FeatureNames.uniform(only));
        if (entries.stream().noneMatch(chosen)) {
            throw new BuildException("'" + only + "' is no Git feature of this host\nGit features: "
                    + Names.choices(
                            only, entries.stream().map(ImportEntry::name).toList()));
        }
        return old.revisions(
                entries.stream().filter(chosen.negate()).filter(old::covers).toList());
    }
}
