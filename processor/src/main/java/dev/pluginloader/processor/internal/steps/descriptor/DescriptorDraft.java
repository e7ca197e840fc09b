package dev.pluginloader.processor.internal.steps.descriptor;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.DescriptorText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What is known of a feature before it is compiled: fields of its descriptor, and notes for the processor. */
public final class DescriptorDraft {

    /** What only the processor needs to know. */
    public enum Note {
        /** The file and line of the feature's entry. */
        LOCATION,
        EXPORTS,
        /** The types that the entry's {@code packages} filters out. */
        LEFT_OUT,
        /** The Java release that the feature is written for, or 0. */
        RELEASE,
        /** Messages for the case that the feature's imports do not resolve. */
        ADVICE,
        /** Messages for the case that the compilation fails although all imports resolve. */
        HINTS,
        /** Present if its types are class files already. Changes with them, so that the host is compiled again. */
        COMPILED,
        /** The optional injection points that javac does not show as such, as {@code class#field} or {@code class#method#position}. */
        OPTIONAL_POINTS
    }

    private final Map<String, List<String>> values = new LinkedHashMap<>();

    public DescriptorDraft(String name) {
        put(DescriptorText.NAME, name);
    }

    public void put(DescriptorText field, String text) {
        values.put(field.name(), List.of(text));
    }

    public void put(DescriptorList field, List<String> items) {
        values.put(field.name(), items);
    }

    public void put(Note note, List<String> items) {
        values.put(note.name(), items);
    }

    public String name() {
        return text(DescriptorText.NAME);
    }

    public boolean isCompiled() {
        return !list(Note.COMPILED).isEmpty();
    }

    public String text(DescriptorText field) {
        return String.join("", get(field));
    }

    public String text(Note note) {
        return String.join("", get(note));
    }

    public List<String> list(DescriptorList field) {
        return get(field);
    }

    public List<String> list(Note note) {
        return get(note);
    }

    /** Prefixes a message with this feature and the line of its entry. */
    public String at(String message) {
        return text(Note.LOCATION) + ": feature '" + name() + "': " + message;
    }

    private List<String> get(Enum<?> key) {
        return values.getOrDefault(key.name(), List.of());
    }

    /** As lines of {@code name=value}, which begin with the feature's name. */
    Stream<String> lines() {
        return values.entrySet().stream()
                .flatMap(field -> field.getValue().stream().map(value -> field.getKey() + "=" + value));
    }

    static List<DescriptorDraft> parse(List<String> lines) {
        List<DescriptorDraft> drafts = new ArrayList<>();
        for (String line : lines) {
            String[] field = line.split("=", 2);
            if (field[0].equals(DescriptorText.NAME.name())) {
                drafts.add(new DescriptorDraft(field[1]));
            } else {
                drafts.get(drafts.size() - 1)
                        .values
                        .computeIfAbsent(field[0], name -> new ArrayList<>())
                        .add(field[1]);
            }
        }
        return drafts;
    }
}
