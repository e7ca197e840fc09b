package dev.pluginloader.processor.internal.support.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A list of what one build brought into the host, from which the next learns what to take back. */
public record WrittenFilesList(Path file) {

    public List<String> read() throws IOException {
        return Files.exists(file) ? Files.readAllLines(file) : List.of();
    }

    public void write(List<String> lines) throws IOException {
        if (lines.isEmpty()) {
            Files.deleteIfExists(file);
        } else if (!lines.equals(read())) {
            OutputFiles.replace(file, String.join("\n", lines).getBytes(UTF_8));
        }
    }
}
