package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.importing.ImportPlan;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * All that the extension does to a project. Applying it resolves nothing, and a later build can reuse it.
 *
 * @param ofFeatures the libraries that the modules downstream inherit
 * @param leaves the dependencies that the host gains
 * @param replaced the libraries that it loses, since features stand in for them
 * @param processors the annotation processors that the host gains, with their {@code processorOptions}
 * @param onClassPath the host's own processors, if javac would have searched its class path for them
 * @param importedClasses patterns for the class files that are not the host's
 * @param fingerprint see {@link ImportPlan#fingerprint}
 */
record ProjectChanges(
        List<Library> ofFeatures,
        List<Library> leaves,
        Set<String> replaced,
        List<Library> processors,
        List<String> processorOptions,
        List<Library> onClassPath,
        List<Library> onTestClassPath,
        List<Path> sourceRoots,
        List<String> importedClasses,
        boolean hasOwnLoaders,
        String fingerprint) {}
