package dev.pluginloader.processor.internal.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.steps.descriptor.ImportMarkerSource;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.sources.JavaSource;
import dev.pluginloader.processor.internal.steps.sources.SourceFiles;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.text.JavaEscapes;
import dev.pluginloader.processor.internal.support.text.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Writes imported sources as ordinary ones: a source root for each feature, and one for the marker. */
public record SourceRoots(Path folder) {

    /** No feature's name begins like this. */
    private static final String MARKER_ROOT = "_sync";

    public List<Path> of(List<ImportedFeature> features) {
        return Stream.concat(
                        Stream.of(MARKER_ROOT),
                        features.stream()
                                .filter(feature -> !feature.ownLoader())
                                .map(ImportedFeature::name))
                .map(folder::resolve)
                .toList();
    }

    /**
     * Touches only what has changed, and deletes all else in the folder.
     *
     * @param compiler the compiler's settings with its processors, a change of which Maven does not notice
     * @return whether the marker has changed
     */
    public boolean write(HostModule host, List<ImportedFeature> features, ImportWriter.Written written, String compiler)
            throws IOException {
        Set<Path> wanted = new HashSet<>();
        byte[] drafts = Json.write(written.drafts()).getBytes(UTF_8);
        OutputFiles.update(host.workFolder().resolve(ImportMarkerSource.DRAFTS), drafts);
        Digest inputs = new Digest().add(compiler).add(drafts);
        for (ImportedFeature feature :
                features.stream().filter(each -> !each.ownLoader()).toList()) {
            List<JavaSource> sources = written.sources().stream()
                    .filter(source -> source.entry().name().equals(feature.name()))
                    .toList();
            for (Map.Entry<Path, byte[]> file : SourceFiles.of(feature, sources, folder.resolve(feature.name()))
                    .entrySet()) {
                OutputFiles.update(file.getKey(), file.getValue());
                wanted.add(file.getKey());
                inputs.add(OutputFiles.relative(folder, file.getKey())).add(file.getValue());
            }
        }
        Path marker = folder.resolve(MARKER_ROOT).resolve(ImportMarkerSource.TYPE.replace('.', '/') + ".java");
        wanted.add(marker);
        for (Path file : OutputFiles.walk(folder)) {
            if (!wanted.contains(file)) {
                OutputFiles.deleteAndPrune(folder, file);
            }
        }
        return OutputFiles.update(marker, JavaEscapes.toAscii(ImportMarkerSource.of(inputs.hex())));
    }
}
