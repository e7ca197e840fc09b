package dev.pluginloader.processor.internal.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.processor.internal.steps.checkout.Cache;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.RecordingLog;
import dev.pluginloader.processor.internal.support.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Lets a build skip the import while its inputs and its files are as the last build has left them. */
public final class ImportReuse {

    private static final String FILE = "last-import";

    private final ImportInputs inputs;
    private final Path workFolder;
    private final RecordingLog log;
    private final String project;
    private final Path module;
    private final ImportArchive archive;
    private Optional<Path> archived = Optional.empty();
    private boolean startedClean;

    /**
     * What one build's import leaves for the next.
     *
     * @param files the {@link ImportInputs#ofFiles fingerprint of the files} after writing
     * @param notes what the build tool needs in place of the plan
     */
    public record LastImport(
            ImportInputs.Recorded inputs, String files, List<RecordingLog.Message> log, String notes) {}

    /** Call it before the first step. {@code project} is the fingerprint of all that the build tool knows of the host. */
    public ImportReuse(ImportPlanner planner, SourceRoots sources, RecordingLog log, String project)
            throws IOException {
        this.inputs = new ImportInputs(planner);
        this.workFolder = planner.host().workFolder();
        this.log = log;
        this.project = project;
        this.module = planner.host().module();
        this.archive = new ImportArchive(
                planner.host(), sources, new Cache(planner.settings().withoutRecording(), log));
    }

    /**
     * The last import, if its record is whole and a plan would come out the same.
     *
     * @param cleans whether the last build's files will be gone before this one writes
     */
    public Optional<LastImport> find(boolean cleans) throws IOException {
        if (!cleans && !archive.isClean()) {
            return read(workFolder);
        }
        archived = archive.open();
        return archived.isEmpty() ? Optional.empty() : read(archived.get().resolve(module.relativize(workFolder)));
    }

    private Optional<LastImport> read(Path folder) throws IOException {
        Path file = folder.resolve(FILE);
        String[] checksumAndJson =
                Files.isRegularFile(file) ? new String(Files.readAllBytes(file), UTF_8).split("\n", 2) : new String[0];
        if (checksumAndJson.length < 2 || !checksumAndJson[0].equals(checksum(checksumAndJson[1]))) {
            return Optional.empty();
        }
        LastImport last = Json.read(checksumAndJson[1], LastImport.class);
        return inputs.isUpToDate(last.inputs) ? Optional.of(last) : Optional.empty();
    }

    /** After a clean, puts back the files of the import that {@link #find} has returned. */
    public void restore() throws IOException {
        if (archived.isPresent() && archive.isClean()) {
            archive.restore(archived.get());
        }
    }

    /** Call it before writing, so that a build that fails half-way leaves no record. */
    public void forget() throws IOException {
        startedClean = archive.isClean();
        Files.deleteIfExists(workFolder.resolve(FILE));
    }

    /**
     * Records an import that has been written.
     *
     * @param libraries the poms and jars that the build tool has handed out
     */
    public void record(Collection<Path> libraries, String files, String notes) throws IOException {
        Optional<ImportInputs.Recorded> read = inputs.record(libraries);
        if (read.isPresent()) {
            String json = Json.write(new LastImport(read.get(), files, log.messages(), notes));
            OutputFiles.replace(workFolder.resolve(FILE), (checksum(json) + "\n" + json).getBytes(UTF_8));
            if (startedClean) {
                archive.save();
            }
        }
    }

    private String checksum(String json) throws IOException {
        return ImportInputs.ofProcessor().add(project).add(json).hex();
    }
}
