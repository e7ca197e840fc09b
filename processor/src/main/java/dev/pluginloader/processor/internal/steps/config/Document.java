package dev.pluginloader.processor.internal.steps.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.internal.contract.FeatureNames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** One document of a YAML or properties file. */
public record Document(List<Property> properties) {

    static final String FEATURES = "pluginloader.features";

    /** Spring's YAML parser stops at the same size. */
    static final int MAX_BYTES = 3 * 1024 * 1024;

    /** Reads no more of a file than it takes to tell that it is too large. */
    public static byte[] read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(MAX_BYTES + 1);
        }
    }

    /** The same as UTF-8 text. */
    public static String text(Path file) throws IOException {
        return withoutByteOrderMark(new String(read(file), UTF_8));
    }

    public static String withoutByteOrderMark(String text) {
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Reads the documents of a file as Spring does, in the format that its name gives. */
    public static List<Document> parse(String file, byte[] content) {
        return parse(file, content, ISO_8859_1);
    }

    static List<Document> parse(String file, byte[] content, Charset ofProperties) {
        if (content.length > MAX_BYTES) {
            throw new Location(file, 1).error("the file is larger than the limit of 3 MB. Split it.");
        }
        return file.endsWith(".properties")
                ? PropertiesDocuments.parse(file, content, ofProperties)
                : YamlDocuments.parse(file, content);
    }

    /** The value under a key, or the items of the list there. */
    List<Property> under(String key) {
        return properties.stream().filter(property -> property.isUnder(key)).toList();
    }

    public Optional<String> value(String key) {
        return property(key).map(Property::value);
    }

    Optional<Property> property(String key) {
        String uniform = FeatureNames.uniform(key);
        return properties.stream()
                .filter(property -> FeatureNames.uniform(property.key()).equals(uniform))
                .reduce((earlier, later) -> later);
    }
}
