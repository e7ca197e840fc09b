package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Registry;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.checkout.Checkouts;
import dev.pluginloader.processor.internal.steps.checkout.FetchedSources;
import dev.pluginloader.processor.internal.steps.checkout.Locking;
import dev.pluginloader.processor.internal.steps.checkout.git.Revision;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.feature.ModuleBuilds;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells what newer commits bring to the locked features: their subjects, their migrations and their libraries. */
public record Updates(HostModule host, Settings settings, Registry registry, BuildLog log) {

    private static final int SHOWN_COMMITS = 50;
    private static final Pattern MIGRATION =
            Pattern.compile("(?!src/test/)(src/.*\\.sql|.*/db/(migration|changelog)/.*)");

    /** Locks one feature, or all if the name is empty. */
    public void lock(String only) throws IOException {
        tell(new Locking(host, settings, log).lock(only));
    }

    /** Tells the same, and leaves the lock file alone. */
    public void outdated(String only) throws IOException {
        if (!Locking.isLocked(host)) {
            log.info("No feature is behind: without a lock file, each build takes the newest commits.");
            return;
        }
        List<Locking.Move> moves = new Locking(host, settings, log).preview(only);
        if (settings.offline()
                && !moves.stream()
                        .allMatch(move -> move.to().entry().repository().isOnThisMachine())) {
            throw new BuildException(
                    "Only the Git servers know what is new, and the build is offline. Run it with the network.");
        }
        tell(moves);
    }

    private void tell(List<Locking.Move> moves) throws IOException {
        Map<List<String>, List<String>> histories = new HashMap<>(); // The entries of one repository share a fetch.
        for (Locking.Move move : moves) {
            ImportEntry entry = move.to().entry();
            Revision to = move.to().revision();
            Revision from = move.from().orElse(to);
            boolean same = from.commit().equals(to.commit());
            log.info(entry.name() + " (" + to.ref() + "): "
                    + (move.from().isEmpty()
                            ? "(new) -> " + to.commit()
                            : from.commit() + (same ? " (unchanged)" : " -> " + to.commit())));
            if (same) {
                continue;
            }
            try {
                List<String> range = List.of(from.commit(), to.commit());
                if (!histories.containsKey(range)) {
                    histories.put(range, new Locking(host, settings, log).commitsBetween(entry, from, to));
                }
                tellCommits(Objects.requireNonNull(histories.get(range)));
                FetchedSources old = new Checkouts(host, settings, log)
                        .at(List.of(entry), Map.of(entry.name(), from))
                        .get(0);
                tellChanges(contentsOf(old), contentsOf(move.to()));
            } catch (
                    BuildException
                            ex) { // A force-push may have removed the old commit, which must not stop a new lock.
                log.warn("  Not all of its changes can be told: "
                        + ex.getMessage().lines().findFirst().orElse(""));
            }
        }
    }

    private void tellCommits(List<String> commits) {
        commits.stream().limit(SHOWN_COMMITS).forEach(commit -> log.info("  " + commit.replaceAll("\\p{Cc}", " ")));
        if (commits.size() > SHOWN_COMMITS) {
            log.info("  and " + (commits.size() - SHOWN_COMMITS) + " more commits");
        }
    }

    private void tellChanges(Map<String, String> before, Map<String, String> after) {
        after.forEach((item, state) -> {
            boolean library = item.startsWith("library");
            if (!before.containsKey(item)) {
                log.info("  new " + item + (library ? " " + state : ""));
            } else if (!state.equals(before.get(item))) {
                log.info("  changed " + item + (library ? " " + before.get(item) + " -> " + state : ""));
            }
        });
        before.keySet().stream()
                .filter(item -> !after.containsKey(item))
                .forEach(item -> log.info("  removed " + item));
    }

    /** The version of each library and the checksum of each migration, in the feature's module and those that it needs. */
    private Map<String, String> contentsOf(FetchedSources checkout) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        for (ModuleBuild build : new ModuleBuilds(registry).withSiblings(checkout)) {
            Path module = build.folder();
            ModuleBuild.Needs needs = build.needs();
            Stream.concat(needs.libraries().stream(), needs.unresolved().stream())
                    .forEach(library -> contents.putIfAbsent("library " + library.key(), library.version()));
            for (Path file : OutputFiles.walk(module.resolve("src"))) {
                if (Files.isRegularFile(file)
                        && MIGRATION.matcher(OutputFiles.relative(module, file)).matches()) {
                    contents.put(
                            "migration " + checkout.tree().pathOf(file),
                            new Digest().add(file).hex());
                }
            }
        }
        return contents;
    }
}
