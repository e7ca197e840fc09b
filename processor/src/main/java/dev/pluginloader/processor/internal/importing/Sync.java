package dev.pluginloader.processor.internal.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.processor.internal.BuildLog;
import dev.pluginloader.processor.internal.Digest;
import dev.pluginloader.processor.internal.Disk;
import dev.pluginloader.processor.internal.Host;
import dev.pluginloader.processor.internal.Names;
import dev.pluginloader.processor.internal.Settings;
import dev.pluginloader.processor.internal.configuration.Entries;
import dev.pluginloader.processor.internal.configuration.Entry;
import dev.pluginloader.processor.internal.files.FeatureFiles;
import dev.pluginloader.processor.internal.files.Revision;
import dev.pluginloader.processor.internal.source.Checkout;
import dev.pluginloader.processor.internal.source.Checkouts;
import dev.pluginloader.processor.internal.source.FeatureJar;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Properties;
import java.util.stream.Collectors;

/**
 * The part of an import that needs no compiler: fetching, resources and jars. The {@code sync} goal runs it on every
 * build and leaves the outcome for the processor; without the goal the processor runs it itself.
 */
public final class Sync {

    /** A class that is part of the compilation exactly when the goal ran, and whose source changes with its inputs. */
    public static final String STAMP = "generated.PluginloaderSync";

    private static final String COMMIT = "commit.";
    private static final String REF = "ref.";

    private final Host host;
    private final Settings settings;
    private final List<Checkout> checkouts;
    private final MergedResources resources;

    private Sync(Host host, Settings settings, List<Checkout> checkouts, MergedResources resources) {
        this.host = host;
        this.settings = settings;
        this.checkouts = checkouts;
        this.resources = resources;
    }

    public static Sync run(Host host, Settings settings, BuildLog log) throws IOException {
        List<Checkout> checkouts = new Checkouts(host, settings, log).current(Entries.read(host, settings, log));
        checkouts.forEach(checkout -> log.info(checkout.summary()));
        MergedResources resources = MergedResources.of(checkouts, host, log);
        List<String> tokens =
                checkouts.stream().map(checkout -> checkout.entry().tokenEnv()).toList();
        for (Checkout checkout : checkouts) {
            if (checkout.entry().buildJar()) {
                FeatureJar.build(checkout, host, settings.withoutVariables(tokens), log);
            }
        }
        resources.write();
        return new Sync(host, settings, checkouts, resources);
    }

    /** The features as the goal found them earlier in this build. The remotes are not asked again. */
    public static List<Checkout> resume(Host host, Map<String, String> options, BuildLog log) throws IOException {
        Properties note = new Properties();
        try (InputStream in = Files.newInputStream(noteFile(host))) {
            note.load(in);
        }
        Map<String, String> merged = new HashMap<>(options);
        note.stringPropertyNames().forEach(key -> merged.put(key, note.getProperty(key, "")));
        Settings settings = Settings.ofProcess(merged);
        Host synced = new Host(
                host.module(),
                Arrays.stream(note.getProperty("resources", "").split("\n"))
                        .filter(folder -> !folder.isEmpty())
                        .map(Path::of)
                        .toList(),
                host.classes());
        List<Entry> entries = Entries.read(synced, settings, log);
        Map<String, Revision> revisions = new HashMap<>();
        for (Entry entry : entries) {
            String commit = note.getProperty(COMMIT + entry.name());
            if (commit == null || !entry.imports().equals(note.getProperty("entry." + entry.name()))) {
                throw entry.error(
                        "name",
                        "it has changed since the sync goal ran.\nRun 'mvn generate-sources', then compile again.");
            }
            revisions.put(entry.name(), new Revision(note.getProperty(REF + entry.name(), ""), commit));
        }
        return new Checkouts(host, settings, log).at(entries, revisions);
    }

    public List<Checkout> checkouts() {
        return checkouts;
    }

    public NavigableSet<String> resourcesMergedWithHost() {
        return resources.mergedWithHost();
    }

    /**
     * Leaves the outcome for the processor, and makes the host's classes stale if it differs from the last one.
     *
     * @param tools the compiler's settings with its processors, a change of which Maven does not notice
     */
    public void handOver(Path sourceRoot, String tools) throws IOException {
        Properties note = new Properties();
        Digest inputs = new Digest().add(tools);
        Path lombokConfig = host.module().resolve(FeatureFiles.LOMBOK_CONFIG);
        if (Files.isRegularFile(lombokConfig)) {
            inputs.add(Files.readAllBytes(lombokConfig));
        }
        for (Checkout checkout : checkouts) {
            Entry entry = checkout.entry();
            note.setProperty("entry." + entry.name(), entry.imports());
            note.setProperty(REF + entry.name(), checkout.revision().ref());
            note.setProperty(COMMIT + entry.name(), checkout.revision().commit());
            inputs.add(entry.imports())
                    .add(entry.exports().toString())
                    .add(checkout.revision().toString())
                    .add(checkout.files().digest());
        }
        note.setProperty(
                "resources", host.resourceFolders().stream().map(Path::toString).collect(Collectors.joining("\n")));
        note.setProperty(Settings.CONFIG, settings.option(Settings.CONFIG).orElse(""));
        note.setProperty(Settings.CACHE, settings.cache().toString());
        note.setProperty(Settings.OFFLINE, String.valueOf(settings.offline()));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        note.store(bytes, null);
        Disk.update(noteFile(host), bytes.toByteArray());

        String path = STAMP.replace('.', '/');
        String source = """
                package %s;

                // Changes when a feature does, so that Maven compiles again: %s
                final class %s {}
                """.formatted(Names.qualifier(STAMP), inputs.hex(), Names.simple(STAMP));
        if (Disk.update(sourceRoot.resolve(path + ".java"), source.getBytes(UTF_8))
                || UnfinishedCompilation.wasKilled(host)) {
            ClassFiles.delete(host, STAMP);
        }
    }

    private static Path noteFile(Host host) {
        return host.workFolder().resolve("sync.properties");
    }
}
