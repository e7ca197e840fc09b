package dev.pluginloader.processor.internal.steps.config;

import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/** Reads a properties file. {@link Properties} alone would lose the line numbers and Spring's document separators. */
final class PropertiesDocuments {

    /** That of UTF-8, read as UTF-8 or as ISO-8859-1. */
    private static final String BYTE_ORDER_MARK = "^(\uFEFF|\u00EF\u00BB\u00BF)";

    private PropertiesDocuments() {}

    static List<Document> parse(String file, byte[] content, Charset encoding) {
        String text = new String(content, encoding).replaceFirst(BYTE_ORDER_MARK, "");
        List<Document> documents = new ArrayList<>();
        List<Property> properties = new ArrayList<>();
        List<String> lines = text.lines().toList();
        int next = 0;
        while (next < lines.size()) {
            String line = lines.get(next++);
            Location location = new Location(file, next);
            if (line.matches("[#!]---\\s*")) {
                documents.add(new Document(properties));
                properties = new ArrayList<>();
            } else if (!line.matches("\\s*([#!].*)?")) {
                StringBuilder logicalLine = new StringBuilder(line);
                while (continues(lines.get(next - 1)) && next < lines.size()) {
                    logicalLine.append('\n').append(lines.get(next++));
                }
                properties.addAll(read(logicalLine.toString(), location));
            }
        }
        documents.add(new Document(properties));
        return documents;
    }

    private static boolean continues(String line) {
        int end = line.length();
        while (end > 0 && line.charAt(end - 1) == '\\') {
            end--;
        }
        return (line.length() - end) % 2 == 1;
    }

    private static List<Property> read(String line, Location location) {
        Properties parsed = new Properties();
        try {
            parsed.load(new StringReader(line));
        } catch (IOException | IllegalArgumentException ex) {
            throw new BuildException(location + ": " + ex.getMessage() + " Write a backslash as two.", ex);
        }
        return parsed.stringPropertyNames().stream()
                .map(key -> new Property(key, parsed.getProperty(key, ""), location))
                .toList();
    }
}
