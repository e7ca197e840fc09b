package dev.pluginloader.processor.internal.source;

import dev.pluginloader.processor.internal.Names;
import dev.pluginloader.processor.internal.configuration.Entry;
import dev.pluginloader.processor.internal.files.FeatureFiles;
import dev.pluginloader.processor.internal.files.Revision;
import java.time.Duration;

/**
 * An entry with its files.
 *
 * @param took how long it took to get them
 */
public record Checkout(Entry entry, Revision revision, FeatureFiles files, Duration took) {

    /** The feature's line in the build log. */
    public String summary() {
        long count = files.under(FeatureFiles.JAVA).keySet().stream()
                        .filter(path -> path.endsWith(".java")
                                && entry.includes(Names.qualifier(
                                        path.replaceFirst("\\.java$", "").replace('/', '.'))))
                        .count()
                + files.under(FeatureFiles.RESOURCES).size();
        String from = revision.equals(Revision.NONE) ? "folder " + entry.repository() : revision.toString();
        return "Feature " + entry.name() + ": " + from + ", " + count + (count == 1 ? " file, " : " files, ")
                + took.toMillis() + " ms";
    }
}
