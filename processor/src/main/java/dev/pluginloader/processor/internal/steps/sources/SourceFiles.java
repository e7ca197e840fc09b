package dev.pluginloader.processor.internal.steps.sources;

import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.text.JavaEscapes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Lays out a feature's sources as a compiler wants them. */
public final class SourceFiles {

    private SourceFiles() {}

    /** Returns the content of each Java file and {@code lombok.config} of the source root. */
    public static SortedMap<Path, byte[]> of(ImportedFeature feature, List<JavaSource> sources, Path root)
            throws IOException {
        SortedMap<Path, byte[]> files = new TreeMap<>();
        for (JavaSource source : sources) {
            files.put(source.in(root), JavaEscapes.toAscii(source.tracedText()));
        }
        for (Map.Entry<String, LombokConfig> config : LombokConfig.of(feature).entrySet()) {
            files.put(
                    OutputFiles.inside(root, config.getKey().replace('.', '/')).resolve(LombokConfig.FILE),
                    config.getValue().toFile());
        }
        return files;
    }
}
