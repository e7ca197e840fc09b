package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.processor.internal.buildtool.HostCompiler;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.checkout.FetchedSources;
import dev.pluginloader.processor.internal.steps.checkout.Locking;
import dev.pluginloader.processor.internal.steps.descriptor.ImportMarkerSource;
import dev.pluginloader.processor.internal.steps.resources.MergedResources;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.disk.RecordedInputs;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * Tells whether an import would come out as an earlier one did. The steps may read the host's resources and the names of
 * its sources; all else they note in their {@link RecordedInputs}, or ask of the build tool, which
 * keeps a fingerprint of its own. With a lock file, telling takes no step at all, not even reading the list.
 */
public final class ImportInputs {

    private final ImportPlanner steps;
    private final boolean locked;
    private final String ofHost;

    /** The fingerprint of the steps that were taken, and what they have read. */
    public record Recorded(String fingerprint, List<RecordedInputs.Input> read) {}

    /** Call it before the first step, so that an edit during the import counts as a change. */
    public ImportInputs(ImportPlanner steps) throws IOException {
        this.steps = steps;
        steps.settings().recordedInputs().content(Locking.file(steps.host()));
        locked = Locking.isLocked(steps.host());
        ofHost = addHostFiles(steps.host(), ofProcessor()).hex();
    }

    /**
     * Returns nothing where the inputs are not all known: a folder may be read far beyond itself, for parents and siblings, and {@code build-jar} keeps its own record.
     *
     * @param libraries the poms and jars that the build tool has handed out
     */
    public Optional<Recorded> record(Collection<Path> libraries) throws IOException {
        if (steps.checkouts().isEmpty()
                || steps.checkouts().stream()
                        .map(FetchedSources::entry)
                        .anyMatch(entry -> !entry.repository().isGit() || entry.buildJar())) {
            return Optional.empty();
        }
        RecordedInputs recordedInputs = steps.settings().recordedInputs();
        for (Path library : libraries) {
            recordedInputs.file(library);
        }
        return Optional.of(new Recorded(fingerprint(recordedInputs), recordedInputs.inputs()));
    }

    public boolean isUpToDate(Recorded recorded) throws IOException {
        Settings fresh = steps.settings().withoutRecording();
        fresh.recordedInputs().readAgain(recorded.read(), fresh::variable);
        return recorded.fingerprint().equals(fingerprint(fresh.recordedInputs()));
    }

    /** Without a lock file, only the remotes know which commits to take. */
    private String fingerprint(RecordedInputs recordedInputs) throws IOException {
        Digest digest = recordedInputs.fingerprint().add(ofHost);
        for (FetchedSources checkout : locked ? List.<FetchedSources>of() : steps.checkouts()) {
            digest.addValue(checkout.revision());
        }
        return digest.hex();
    }

    /** Taken just before writing, since another plugin may have changed the host's files or deleted the import's. */
    public static Digest ofFiles(HostModule host, SourceRoots sources, HostCompiler compiler) throws IOException {
        return addHostFiles(
                host,
                new Digest()
                        .addValue(compiler)
                        .addStampsBelow(sources.folder())
                        .addStamps(MergedResources.placedIn(host))
                        .addStamps(List.of(host.workFolder().resolve(ImportMarkerSource.DRAFTS))));
    }

    static Digest ofProcessor() throws IOException {
        Digest digest = new Digest().add(OutputFiles.stamp(ownJar()));
        for (String name : List.of("java.home", "java.version", "os.name", "os.arch", "os.version")) {
            digest.addValue(System.getProperty(name));
        }
        return digest;
    }

    private static Digest addHostFiles(HostModule host, Digest digest) throws IOException {
        digest.addValue(host);
        for (Path folder : host.resourceFolders()) {
            digest.addStamps(OutputFiles.walk(folder, host.classes()::startsWith));
        }
        for (Path folder : host.sourceFolders()) {
            List<Path> sources = OutputFiles.walk(folder);
            digest.addValue(sources)
                    .addStamps(sources.stream().filter(Files::isSymbolicLink).toList());
        }
        return digest;
    }

    private static Path ownJar() throws IOException {
        try {
            return Path.of(ImportInputs.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException ex) {
            throw new IOException(ex);
        }
    }
}
