package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.processor.internal.steps.descriptor.DraftsSource;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.sources.JavaSource;
import dev.pluginloader.processor.internal.steps.sources.SourceFiles;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.disk.Disk;
import dev.pluginloader.processor.internal.support.text.JavaEscapes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Writes imported sources as ordinary ones: a source root for each feature, and one for the stamp. */
public record SourceRoots(Path folder) {

    /** No feature's name begins like this. */
    private static final String STAMP_ROOT = "_sync";

    public List<Path> of(List<ImportedFeature> features) {
        return Stream.concat(
                        Stream.of(STAMP_ROOT),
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
     * @return whether the stamp has changed
     */
    public boolean write(List<ImportedFeature> features, Import.Written written, String compiler) throws IOException {
        Set<Path> wanted = new HashSet<>();
        Digest inputs = new Digest().add(compiler);
        for (ImportedFeature feature :
                features.stream().filter(each -> !each.ownLoader()).toList()) {
            List<JavaSource> sources = written.sources().stream()
                    .filter(source -> source.entry().name().equals(feature.name()))
                    .toList();
            for (Map.Entry<Path, byte[]> file : SourceFiles.of(feature, sources, folder.resolve(feature.name()))
                    .entrySet()) {
                Disk.update(file.getKey(), file.getValue());
                wanted.add(file.getKey());
                inputs.add(Disk.relative(folder, file.getKey())).add(file.getValue());
            }
        }
        Path stamp = folder.resolve(STAMP_ROOT).resolve(DraftsSource.TYPE.replace('.', '/') + ".java");
        wanted.add(stamp);
        for (Path file : Disk.walk(folder)) {
            if (!wanted.contains(file)) {
                Disk.deleteAndPrune(folder, file);
            }
        }
        return Disk.update(stamp, JavaEscapes.toAscii(DraftsSource.source(written.drafts(), inputs.hex())));
    }
}
