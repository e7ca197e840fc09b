package dev.pluginloader.gradle.internal;

import java.io.Serializable;
import java.util.Map;

/**
 * Enough to plan an import again without the project, which is gone once the configuration cache is in use.
 *
 * @param answers what the project answered, as JSON by question
 * @param revisions the ref and commit of each feature, by its name, as JSON
 * @param inputs what was planned from, as JSON; empty if that cannot be told
 * @param outcome a digest of all in the plan that Gradle's configuration depends on
 */
public record RecordedPlan(Map<String, String> answers, String revisions, String inputs, String outcome)
        implements Serializable {}
