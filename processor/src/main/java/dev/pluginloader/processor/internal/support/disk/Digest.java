package dev.pluginloader.processor.internal.support.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A SHA-256 over a sequence of values, in which the borders between the values count. */
public final class Digest {

    private static final Pattern BEYOND_ASCII = Pattern.compile("\\P{ASCII}+");

    private final MessageDigest sha;

    public Digest() {
        try {
            sha = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException ex) {
            throw new IllegalStateException("Every JDK has SHA-256", ex);
        }
    }

    public Digest add(String text) {
        return add(text.getBytes(UTF_8));
    }

    public Digest add(byte[] bytes) {
        sha.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
        sha.update(bytes);
        return this;
    }

    /** Adds a record with all of its components, a map or a collection with its elements, or anything else as text. */
    public Digest addValue(@Nullable Object value) {
        return add(textOf(value, new StringBuilder()).toString());
    }

    private static StringBuilder textOf(@Nullable Object value, StringBuilder text) {
        if (value instanceof Record record) {
            for (RecordComponent component : record.getClass().getRecordComponents()) {
                try {
                    textOf(component.getAccessor().invoke(record), text);
                } catch (ReflectiveOperationException ex) {
                    throw new IllegalArgumentException(record.getClass() + " must be public", ex);
                }
            }
        } else if (value instanceof Map<?, ?> map) {
            textOf(map.entrySet(), text);
        } else if (value instanceof Map.Entry<?, ?> entry) {
            textOf(entry.getValue(), textOf(entry.getKey(), text));
        } else if (value instanceof Set<?> set) {
            set.stream()
                    .map(item -> textOf(item, new StringBuilder()).toString())
                    .sorted()
                    .forEach(text::append);
        } else if (value instanceof Collection<?> items) {
            items.forEach(item -> textOf(item, text));
        } else {
            text.append(value);
        }
        return text.append('\0');
    }

    /** Adds a file's content, which is never in memory as a whole. */
    public Digest add(Path file) throws IOException {
        add(String.valueOf(Files.size(file)));
        try (OutputStream out = new java.security.DigestOutputStream(OutputStream.nullOutputStream(), sha)) {
            Files.copy(file, out);
        }
        return this;
    }

    /** Adds the names, sizes and times of files. A walk does not enter a linked folder, so that counts as changed each time. */
    public Digest addStamps(Collection<Path> files) throws IOException {
        for (Path file : files) {
            add(file.toString());
            try {
                BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
                add(attributes.isDirectory() ? UUID.randomUUID().toString() : OutputFiles.stamp(attributes));
            } catch (NoSuchFileException ex) {
                add("missing");
            }
        }
        return this;
    }

    /** The same for all files below a folder, wherever that lies. A link counts as itself. */
    public Digest addStampsBelow(Path folder) throws IOException {
        OutputFiles.attributesBelow(folder, skipped -> false)
                .forEach((file, attributes) -> addName(folder.relativize(file)).add(OutputFiles.stamp(attributes)));
        return this;
    }

    /** Adds a relative path so that it counts the same in every locale, which decides how all but ASCII is read. */
    public Digest addName(Path path) {
        return add(BEYOND_ASCII
                .matcher(path.toString().replace(File.separatorChar, '/'))
                .replaceAll("?"));
    }

    /** The first 128 bits, which keep the paths made from them short. */
    public String hex() {
        return HexFormat.of().formatHex(sha.digest(), 0, 16);
    }
}
