package dev.pluginloader.processor.internal.steps.libraries;

import dev.pluginloader.internal.contract.SharedStack;
import dev.pluginloader.processor.internal.buildtool.Library;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The libraries of one feature.
 *
 * @param dependencies the libraries that it declares and the host does not
 * @param closure all that it needs from the host's class path at run time
 * @param beyondHost the part of the closure that the host would not have without its features
 * @param inHostTests the part of {@code beyondHost} that the host's tests would have
 * @param jars for a feature with its own class loader, the files of all its libraries, shared or private, in order
 * @param changes each library that it gets in another version than it has alone, with both versions
 */
public record FeatureLibraries(
        List<Library> dependencies,
        List<Library> closure,
        List<Library> beyondHost,
        List<Library> inHostTests,
        Map<Library, Path> jars,
        List<String> changes) {

    /** The libraries that its own class loader defines. Lombok is needed only to compile. */
    public List<Library> privateLibraries() {
        return jars.keySet().stream()
                .filter(library -> !SharedStack.contains(library.name())
                        && !library.name().equals(KnownProcessor.LOMBOK.library()))
                .toList();
    }
}
