package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.processor.internal.configuration.Entry;
import java.util.List;

/**
 * One source file of a feature.
 *
 * @param path its path inside the feature's module
 * @param types the qualified names of its top-level types
 * @param applicationTypes the canonical names of the types whose application annotation was rewritten
 */
public record JavaSource(
        Entry entry,
        String path,
        String packageName,
        String text,
        List<String> types,
        List<Import> imports,
        List<String> applicationTypes) {

    /**
     * An import statement.
     *
     * @param name what it names, without a last {@code .*} or static member
     */
    record Import(String name, boolean onDemand, long line) {}

    /** The name under which the compiler is given this file. */
    public String compilerName() {
        String fileName = path.substring(path.lastIndexOf('/') + 1, path.length() - ".java".length());
        return packageName.isEmpty() ? fileName : packageName + "." + fileName;
    }

    /** The text with a note of where it came from, which shifts no line. */
    String tracedText() {
        String safePath = path.replaceAll("[*\\\\]", "_");
        return "/* Imported from feature '" + entry.name() + "', " + safePath + ". Edit it there. */ " + text;
    }
}
