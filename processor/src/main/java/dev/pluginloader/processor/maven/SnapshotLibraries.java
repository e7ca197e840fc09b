package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.support.disk.Digest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The snapshots and reactor modules behind a plan. A release stays as it is, but each build must resolve these again. */
final class SnapshotLibraries {

    private final Function<Library, String> currentState;
    private final Map<Library, String> states = new LinkedHashMap<>();

    SnapshotLibraries(Function<Library, String> currentState) {
        this.currentState = currentState;
    }

    void note(Library library) {
        states.computeIfAbsent(library, currentState);
    }

    /** Their fingerprint, and then their names. */
    List<String> record() {
        List<String> lines = new ArrayList<>(List.of(fingerprint(states.values())));
        lines.addAll(Library.encode(states.keySet()));
        return lines;
    }

    boolean areAsIn(List<String> recorded) {
        List<Library> libraries = Library.decode(recorded.subList(1, recorded.size()));
        return recorded.get(0)
                .equals(fingerprint(libraries.stream().map(currentState).toList()));
    }

    private static String fingerprint(Collection<String> states) {
        return new Digest().addValue(states).hex();
    }
}
