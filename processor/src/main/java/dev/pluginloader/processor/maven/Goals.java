package dev.pluginloader.processor.maven;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The goals and phases that Maven was asked to run. An IDE that imports a project gives none. */
record Goals(List<String> names) {

    private static final Pattern NEEDS_NO_FEATURE = Pattern.compile("(pre-|post-)?clean|" + ofOurs("(outdated|test)")
            + "|"
            + ofPlugins("clean|help|versions|wrapper|archetype|scm|release|toolchains|spotless|spring-javaformat"));
    private static final Pattern READS_SOURCES = Pattern.compile(ofPlugins("javadoc|source|compiler"));
    private static final Pattern SYNCS = ofOurs("sync");
    private static final Pattern LOCKS = ofOurs("lock");
    private static final String SYNC_PHASE = "generate-sources";

    /** Whether the build can do without an import. Our goals among these fetch what they need. */
    boolean needNoFeature() {
        return !names.isEmpty() && names.stream().allMatch(NEEDS_NO_FEATURE.asMatchPredicate());
    }

    boolean clean() {
        return names.contains("clean") || call("clean");
    }

    boolean lock() {
        return names.stream().anyMatch(LOCKS.asMatchPredicate());
    }

    /** Whether a goal of the plugin with this prefix is called by name. */
    boolean call(String prefix) {
        return names.stream().anyMatch(goal -> goal.matches(ofPlugins(prefix)));
    }

    /**
     * A goal such as {@code javadoc:jar} reads the sources, and runs no phase that would write them. Our own goal must
     * run in its phase too: called by name, it gets a class loader that does not know the plan.
     */
    List<String> withSyncPhase() {
        List<String> goals = new ArrayList<>();
        for (String goal : names) {
            if (READS_SOURCES.matcher(goal).matches() && goals.stream().allMatch(NEEDS_NO_FEATURE.asMatchPredicate())) {
                goals.add(SYNC_PHASE);
            }
            goals.add(SYNCS.matcher(goal).matches() ? SYNC_PHASE : goal);
        }
        return goals;
    }

    /** Matches {@code prefix:goal}, and the same goal under its plugin's coordinates. */
    private static String ofPlugins(String prefixes) {
        return "(%1$s):[^:]+|[^:]+:(maven-(%1$s)-plugin|(%1$s)-maven-plugin):.*".formatted(prefixes);
    }

    private static Pattern ofOurs(String goal) {
        return Pattern.compile("(pluginloader|" + FeatureExtension.PLUGIN + "(:.*)?):" + goal + "(@.*)?");
    }
}
