package dev.pluginloader.processor.internal.steps.packaging;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.HostCompiler;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.feature.FeatureModule;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Compiles a feature that is imported as sources, for the own build of another to compile against. The classes are never
 * packaged, and the feature's build is not run, since its entry has not asked for that.
 */
public record LentClasses(Path folder, Settings settings) {

    /** Returns a folder of classes, whose name changes with all that they are compiled from. */
    public Path of(ImportedFeature feature, List<Path> classPath, List<Path> processors) throws IOException {
        List<Path> sources = feature.parts().stream()
                .flatMap(part -> part.sources().values().stream())
                .map(FeatureModule.Source::file)
                .toList();
        int release = Math.min(feature.release(), Runtime.version().feature());
        Javac javac = new Javac(new HostCompiler(release, Optional.empty()), settings.buildTimeoutSeconds());
        Digest inputs = new Digest().add(javac.identity()).addValue(classPath);
        for (Path source : sources) {
            inputs.add(source);
        }
        Path work = folder.resolve(feature.name());
        Path result = work.resolve(inputs.hex());
        if (sources.isEmpty() || Files.exists(result)) {
            return result;
        }
        OutputFiles.deleteTree(work);
        Path classes = Files.createDirectories(work.resolve("classes"));
        List<String> arguments = new ArrayList<>(Javac.paths(classes, classPath, processors));
        arguments.addAll(
                List.of("-encoding", feature.main().build().layout().encoding().name()));
        sources.forEach(source -> arguments.add(source.toString()));
        Optional<String> errors = javac.run(arguments, work);
        if (errors.isPresent()) {
            throw feature.entry()
                    .error(
                            EntryKey.REPOSITORY,
                            "the own build of another feature needs its classes, and it does not compile by itself:\n"
                                    + Javac.beginningOf(errors.get()) + "\n" + ModuleBuild.OWN_BUILD_ADVICE);
        }
        return Files.move(classes, result);
    }
}
