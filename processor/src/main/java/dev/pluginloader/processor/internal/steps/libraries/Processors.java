package dev.pluginloader.processor.internal.steps.libraries;

import dev.pluginloader.processor.internal.buildtool.Library;
import java.util.List;
import java.util.Map;

/** The annotation processors and options that the host gains for its features. */
public record Processors(List<Library> added, Map<String, String> options) {

    public static final Processors NONE = new Processors(List.of(), Map.of());
}
