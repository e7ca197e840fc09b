package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.importing.LastImport;
import java.nio.file.Path;
import java.util.List;

/**
 * All that the extension does to a project. Applying it resolves nothing, and a {@link LastImport} can hold it.
 *
 * @param ofFeatures the libraries that the modules downstream inherit
 * @param leaves the dependencies that the host gains
 * @param processors the annotation processors that the host gains, with their {@code processorOptions}
 * @param onClassPath the host's own processors, if javac would have searched its class path for them
 * @param importedClasses patterns for the class files that are not the host's
 */
record ProjectChanges(
        List<Library> ofFeatures,
        List<Library> leaves,
        List<Library> processors,
        List<String> processorOptions,
        List<Library> onClassPath,
        List<Library> onTestClassPath,
        List<Path> sourceRoots,
        List<String> importedClasses) {

    static ProjectChanges in(LastImport last) {
        return new ProjectChanges(
                Library.decode(last.get("ofFeatures")),
                Library.decode(last.get("leaves")),
                Library.decode(last.get("processors")),
                last.get("processorOptions"),
                Library.decode(last.get("onClassPath")),
                Library.decode(last.get("onTestClassPath")),
                last.get("sourceRoots").stream().map(Path::of).toList(),
                last.get("importedClasses"));
    }

    LastImport addTo(LastImport last) {
        return last.with("ofFeatures", Library.encode(ofFeatures))
                .with("leaves", Library.encode(leaves))
                .with("processors", Library.encode(processors))
                .with("processorOptions", processorOptions)
                .with("onClassPath", Library.encode(onClassPath))
                .with("onTestClassPath", Library.encode(onTestClassPath))
                .with("sourceRoots", sourceRoots.stream().map(Path::toString).toList())
                .with("importedClasses", importedClasses);
    }
}
