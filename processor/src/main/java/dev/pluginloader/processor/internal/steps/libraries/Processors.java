package dev.pluginloader.processor.internal.steps.libraries;

import dev.pluginloader.processor.internal.buildtool.Library;
import java.util.List;
import java.util.Map;

/**
 * The annotation processors and options that the host gains for its features.
 *
 * @param advice for each feature, what it would need beyond that
 */
public record Processors(List<Library> added, Map<String, String> options, Map<String, List<String>> advice) {

    public static final Processors NONE = new Processors(List.of(), Map.of(), Map.of());
}
