package dev.pluginloader.processor.internal.steps.descriptor;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.DescriptorText;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** What is known of a feature so far: each {@link DescriptorText}, {@link DescriptorList} and {@link Note} by its name. */
public record DescriptorDraft(Map<String, List<String>> values) {

    static final String PACKAGE = "generated";

    /** What only the processor needs to know. */
    public enum Note {
        /** The file and line of the feature's entry. */
        LOCATION,
        EXPORTS,
        /** The types that only its own class loader has. */
        PRIVATE_TYPES,
        /** The libraries that only its own class loader has, as {@code group:artifact:version}. */
        PRIVATE_LIBRARIES,
        /** Present if its types are class files already. Changes with them, so that the host is compiled again. */
        COMPILED
    }

    public DescriptorDraft(String name) {
        this(new LinkedHashMap<>());
        put(DescriptorText.NAME, name);
    }

    public void put(Enum<?> key, String text) {
        put(key, List.of(text));
    }

    public void put(Enum<?> key, Collection<String> items) {
        values.put(key.name(), List.copyOf(items));
    }

    public String text(Enum<?> key) {
        return String.join("", list(key));
    }

    public List<String> list(Enum<?> key) {
        return values.getOrDefault(key.name(), List.of());
    }

    public String name() {
        return text(DescriptorText.NAME);
    }

    /** The qualified name of the descriptor's class. */
    public String className() {
        String words = Stream.of(name().split("[._-]", -1))
                .map(StringUtils::capitalize)
                .collect(Collectors.joining());
        return PACKAGE + (Character.isDigit(words.charAt(0)) ? "._" : ".") + words + "Descriptor";
    }

    public boolean isCompiled() {
        return !list(Note.COMPILED).isEmpty();
    }

    /** Prefixes a message with this feature and the line of its entry. */
    public String at(String message) {
        return text(Note.LOCATION) + ": feature '" + name() + "': " + message;
    }
}
