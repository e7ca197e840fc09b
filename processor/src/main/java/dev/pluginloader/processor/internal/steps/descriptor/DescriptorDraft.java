package dev.pluginloader.processor.internal.steps.descriptor;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.DescriptorText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What is known of a feature before it is compiled: fields of its descriptor, and notes for the processor. */
public record DescriptorDraft(Map<String, List<String>> values) {

    /** What only the processor needs to know. */
    public enum Note {
        /** The file and line of the feature's entry. */
        LOCATION,
        EXPORTS,
        /** The types that the entry's {@code packages} filters out. */
        LEFT_OUT,
        /** The types that only its own class loader has. */
        PRIVATE_TYPES,

        /** Present if its types are class files already. Changes with them, so that the host is compiled again. */
        COMPILED,
        /** The optional injection points that javac does not show as such, as {@code class#field} or {@code class#method#position}. */
        OPTIONAL_POINTS
    }

    public DescriptorDraft(String name) {
        this(new LinkedHashMap<>());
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
}
