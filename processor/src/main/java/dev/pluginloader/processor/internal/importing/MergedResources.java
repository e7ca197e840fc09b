package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.processor.internal.BuildException;
import dev.pluginloader.processor.internal.BuildLog;
import dev.pluginloader.processor.internal.Digest;
import dev.pluginloader.processor.internal.Disk;
import dev.pluginloader.processor.internal.Host;
import dev.pluginloader.processor.internal.configuration.Entry;
import dev.pluginloader.processor.internal.source.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The resources of all features together, by their paths among the host's classes. */
final class MergedResources {

    private final NavigableMap<String, byte[]> files = new TreeMap<>();
    private final Map<String, Entry> owners = new HashMap<>();
    private final NavigableSet<String> mergedWithHost = new TreeSet<>();
    private final List<String> problems = new ArrayList<>();
    private final Host host;
    private final BuildLog log;

    private MergedResources(Host host, BuildLog log) {
        this.host = host;
        this.log = log;
    }

    static MergedResources of(List<Checkout> checkouts, Host host, BuildLog log) throws IOException {
        MergedResources merged = new MergedResources(host, log);
        for (Checkout checkout : checkouts) {
            FeatureResources feature = FeatureResources.of(checkout);
            String folder = FeatureResources.PRIVATE_FOLDER + feature.entry().name() + "/";
            feature.own().forEach((path, content) -> merged.files.put(folder + path, content));
            for (Map.Entry<String, byte[]> file : feature.shared().entrySet()) {
                merged.add(feature.entry(), file.getKey(), file.getValue());
            }
            feature.report(log);
        }
        BuildException.throwIfAny(merged.problems);
        return merged;
    }

    /** The host's own service files that a feature added to. Maven must not copy those over the result. */
    NavigableSet<String> mergedWithHost() {
        return mergedWithHost;
    }

    private void add(Entry entry, String path, byte[] content) throws IOException {
        Optional<Path> hostFile = host.resource(path);
        byte[] earlier = files.get(path);
        if (earlier == null && hostFile.isPresent()) {
            earlier = Files.readAllBytes(hostFile.get());
        }
        if (earlier == null) {
            files.put(path, content);
            owners.put(path, entry);
        } else if (!Arrays.equals(earlier, content)) {
            resolveClash(entry, path, earlier, content, hostFile.isPresent());
        }
    }

    private void resolveClash(Entry entry, String path, byte[] earlier, byte[] content, boolean hostHasIt) {
        if (path.startsWith(FeatureResources.SERVICES)) {
            files.put(
                    path,
                    FeatureResources.lines(Stream.of(earlier, content)
                            .flatMap(file -> FeatureResources.classNames(file).stream())
                            .distinct()));
            if (hostHasIt) {
                mergedWithHost.add(path);
            }
        } else if (hostHasIt) {
            log.warn(entry.at(
                    "exclude-resources",
                    "the host has its own " + path
                            + ", which wins.\nAdd it to the feature's exclude-resources to confirm that."));
        } else {
            problems.add(entry.at(
                    "exclude-resources",
                    "its resource " + path + " differs from that of feature '"
                            + Objects.requireNonNull(owners.get(path)).name()
                            + "'.\nAdd it to exclude-resources of one of them, or give the host its own."));
        }
    }

    /** Writes the files, and takes back those that an earlier build wrote and that are no longer wanted. */
    void write() throws IOException {
        Ledger ledger = new Ledger(host, "resources.lst");
        for (String line : ledger.read()) {
            String[] digestAndPath = line.split(" ", 2);
            if (digestAndPath.length == 2 && !files.containsKey(digestAndPath[1])) {
                takeBack(digestAndPath[1], digestAndPath[0]);
            }
        }
        ledger.write(files.entrySet().stream()
                .map(file -> digest(file.getValue()) + " " + file.getKey())
                .toList());
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Disk.update(Disk.inside(host.classes(), file.getKey()), file.getValue());
        }
    }

    private void takeBack(String path, String writtenDigest) throws IOException {
        Path file = Disk.inside(host.classes(), path);
        Optional<Path> hostFile = host.resource(path);
        if (hostFile.isEmpty()) {
            Disk.deleteAndPrune(host.classes(), file);
        } else if (!Files.exists(file) || digest(Files.readAllBytes(file)).equals(writtenDigest)) {
            Disk.update(file, Files.readAllBytes(hostFile.get()));
        }
    }

    private static String digest(byte[] content) {
        return new Digest().add(content).hex();
    }
}
