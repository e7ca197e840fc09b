package dev.pluginloader.gradle.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gradle.api.artifacts.Dependency;

/** What the features do to the host's build. */
public record Decision(
        Map<FeatureConfiguration, List<Dependency>> dependencies,
        Set<String> replaced,
        List<Path> sourceRoots,
        List<String> compilerArguments,
        RecordedPlan plan) {}
