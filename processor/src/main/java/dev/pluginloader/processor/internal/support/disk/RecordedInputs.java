package dev.pluginloader.processor.internal.support.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;

/**
 * The files and variables that a build has read, each in the state in which it first met them. The next build reads the
 * same again, and has the same fingerprint only if none has changed.
 */
public final class RecordedInputs {

    public enum Kind {
        VARIABLE,
        CONTENT,
        FILE,
        FOLDER,
        USE
    }

    /** What was read, without its value. */
    public record Input(Kind kind, String name) {}

    private final Map<Input, String> states =
            new ConcurrentSkipListMap<>(Comparator.comparing(Input::kind).thenComparing(Input::name));

    public Optional<String> variable(String name, Optional<String> value) {
        note(Kind.VARIABLE, name, value.toString());
        return value;
    }

    /** Call it before reading a small file. Another commit leaves a lock file's size as it is, and some tools its time too. */
    public void content(Path file) throws IOException {
        note(
                Kind.CONTENT,
                file.toString(),
                Files.isRegularFile(file) ? new Digest().add(file).hex() : "missing");
    }

    /** Call it before reading any other file, or asking whether that exists. */
    public void file(Path file) throws IOException {
        note(Kind.FILE, file.toString(), OutputFiles.stampOfTarget(file));
    }

    /** The entries of a folder, which count by their names. */
    public List<Path> list(Path folder) throws IOException {
        List<Path> entries = OutputFiles.list(folder);
        note(Kind.FOLDER, folder.toString(), entries.toString());
        return entries;
    }

    /** Sets a file's time to now, by which a cache knows what is in use. A read-only cache will do too. */
    public void use(Path file) {
        note(Kind.USE, file.toString(), "");
        file.toFile().setLastModified(System.currentTimeMillis());
    }

    public List<Input> inputs() {
        return List.copyOf(states.keySet());
    }

    /** Reads what another build has named. {@code variables} must look one up, and so note it here. */
    public void readAgain(List<Input> inputs, Consumer<String> variables) throws IOException {
        for (Input input : inputs) {
            String name = input.name();
            switch (input.kind()) {
                case VARIABLE -> variables.accept(name);
                case CONTENT -> content(Path.of(name));
                case FILE -> file(Path.of(name));
                case FOLDER -> list(Path.of(name));
                case USE -> use(Path.of(name));
            }
        }
    }

    public Digest fingerprint() {
        return new Digest().addValue(states);
    }

    private void note(Kind kind, String name, String state) {
        states.putIfAbsent(new Input(kind, name), state);
    }
}
