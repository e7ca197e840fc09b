package dev.pluginloader.gradle.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gradle.api.artifacts.Dependency;
import org.gradle.api.artifacts.DependencyConstraint;

/**
 * What the features do to the host's build.
 *
 * @param versions one for each library that a feature needs
 */
public record Decision(
        Map<Bucket, List<Dependency>> dependencies,
        List<DependencyConstraint> versions,
        List<Path> sourceRoots,
        List<String> compilerArguments,
        Transcript transcript) {}
