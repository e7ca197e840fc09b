package dev.pluginloader.processor.internal.steps.descriptor;

import dev.pluginloader.internal.contract.DescriptorFormat;
import dev.pluginloader.processor.internal.support.text.Names;
import dev.pluginloader.processor.internal.support.text.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Turns a descriptor into Java source. */
final class DescriptorWriter {

    /** An array literal costs code and constants for each item, and a class has 64 KB of code to initialise them. */
    private static final int MAX_LITERAL_ITEMS = 500;

    /** A string constant holds 65,535 bytes, and a character takes up to three. */
    private static final int MAX_CHUNK_LENGTH = 20_000;

    /** Occurs in no name, path or key. */
    private static final String SEPARATOR = "\u0001";

    private DescriptorWriter() {}

    static String source(Descriptor descriptor) {
        StringBuilder fields = new StringBuilder(
                constant("int", DescriptorFormat.VERSION_FIELD, String.valueOf(DescriptorFormat.VERSION)));
        descriptor
                .texts()
                .forEach((field, text) -> fields.append(constant("String", field.name(), Text.javaLiteral(text))));
        descriptor.arrays().forEach((field, items) -> fields.append(constant("String[]", field.name(), array(items))));
        return """
                package %s;

                /** Describes an imported feature to the pluginloader runtime. Generated; do not edit. */
                public final class %s {
                %s
                  private %2$s() {}
                }
                """.formatted(Descriptor.PACKAGE, Names.simple(descriptor.className()), fields);
    }

    private static String constant(String type, String name, String value) {
        return "  public static final " + type + " " + name + " = " + value + ";\n";
    }

    private static String array(Collection<String> items) {
        if (items.size() <= MAX_LITERAL_ITEMS) {
            return items.isEmpty() ? "{}" : "{" + literals(items) + "\n  }";
        }
        String joined = String.join(SEPARATOR, items);
        List<String> chunks = new ArrayList<>();
        for (int start = 0; start < joined.length(); start += MAX_CHUNK_LENGTH) {
            chunks.add(joined.substring(start, Math.min(joined.length(), start + MAX_CHUNK_LENGTH)));
        }
        return "String.join(\"\"," + literals(chunks) + ").split(" + Text.javaLiteral(SEPARATOR) + ")";
    }

    private static String literals(Collection<String> texts) {
        return texts.stream().map(text -> "\n    " + Text.javaLiteral(text)).collect(Collectors.joining(","));
    }
}
