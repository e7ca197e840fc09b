package dev.pluginloader.processor.internal.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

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

    /**
     * What one build's import leaves for the next.
     *
     * @param files the fingerprint of the files after writing
     * @param notes what the build tool needs in place of the plan
     */
    public record LastImport(
            ImportInputs.Recorded inputs, String files, List<RecordingLog.Message> log, String notes) {}

    /** What the build tool says of an import that it has written: the poms and jars that it handed out, and its notes. */
    public record Outcome(Collection<Path> libraries, String notes) {}

    /** The build tool's part in writing an import. */
    public interface Output {

        /** See {@link ImportInputs#ofFiles}. */
        String fingerprint() throws IOException;

        /** Returns nothing if the build tool might answer otherwise next time. */
        Optional<Outcome> write() throws IOException;
    }

    /** Call it before the first step. {@code project} is the fingerprint of all that the build tool knows of the host. */
    public ImportReuse(ImportPlanner planner, RecordingLog log, String project) throws IOException {
        this.inputs = new ImportInputs(planner);
        this.workFolder = planner.host().workFolder();
        this.log = log;
        this.project = project;
    }

    /** The import that is recorded in a work folder, if the record is whole and a plan would come out the same. */
    public Optional<LastImport> find(Path folder) throws IOException {
        Path file = folder.resolve(FILE);
        String[] checksumAndJson =
                Files.isRegularFile(file) ? new String(Files.readAllBytes(file), UTF_8).split("\n", 2) : new String[0];
        if (checksumAndJson.length < 2 || !checksumAndJson[0].equals(checksum(checksumAndJson[1]))) {
            return Optional.empty();
        }
        LastImport last = Json.read(checksumAndJson[1], LastImport.class);
        return inputs.isUpToDate(last.inputs) ? Optional.of(last) : Optional.empty();
    }

    /** Writes and records the import, unless the files of the last one are still there. Returns whether they are. */
    public boolean reuseOrWrite(Optional<LastImport> last, Output output) throws IOException {
        if (last.isPresent() && last.get().files.equals(output.fingerprint())) {
            return true;
        }
        Files.deleteIfExists(workFolder.resolve(FILE));
        Optional<Outcome> outcome = output.write();
        Optional<ImportInputs.Recorded> read =
                outcome.isPresent() ? inputs.record(outcome.get().libraries) : Optional.empty();
        if (read.isPresent()) {
            String json = Json.write(
                    new LastImport(read.get(), output.fingerprint(), log.messages(), outcome.orElseThrow().notes));
            OutputFiles.replace(workFolder.resolve(FILE), (checksum(json) + "\n" + json).getBytes(UTF_8));
        }
        return false;
    }

    public boolean isRecorded() {
        return Files.exists(workFolder.resolve(FILE));
    }

    private String checksum(String json) throws IOException {
        return ImportInputs.ofProcessor().add(project).add(json).hex();
    }
}
