package dev.pluginloader.processor.internal.steps.buildfile.maven;

import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import org.apache.maven.model.Model;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;

/**
 * Finds the plugins of a pom that may change what is packaged, and that an import does not run. A plugin counts as
 * such unless its name, its phase or its goals say otherwise.
 */
final class UnrunPlugins {

    /** What an import does itself, what only checks or documents, and what ships the finished jar. */
    private static final Pattern HARMLESS_PLUGIN = Pattern.compile(
            "maven-(compiler|resources|jar|war|assembly|clean|surefire|failsafe|install|deploy|release|gpg|site|source"
                    + "|javadoc|enforcer|checkstyle|pmd|toolchains|eclipse|help)-plugin"
                    + "|(spring-boot|build-helper|flatten|versions|properties|jacoco|spotbugs|spotless|spring-javaformat"
                    + "|fmt|formatter|impsort|sortpom|sonar|license|modernizer|cyclonedx|git-commit-id|buildnumber|jib|docker"
                    + "|dockerfile|kubernetes|native|nexus-staging|central-publishing|spring-cloud-contract|asciidoctor)(-maven)?-plugin");

    private static final Pattern HARMLESS_PHASE =
            Pattern.compile("none|validate|verify|install|deploy|.*(test|clean|site).*");

    private static final Pattern HARMLESS_GOAL =
            Pattern.compile("(?i)(.*test|check|verify|validate|enforce|report|analyze|lint|format|properties|tree).*");

    private static final Pattern GENERATOR = Pattern.compile(
            ".*(generat|codegen|templating|jaxb|xjc|jaxws|wsdl|protobuf|protoc|avro|thrift|antlr|javacc|jooq|2pojo|querydsl|apt-|processor).*");

    private UnrunPlugins() {}

    /** The plugins that may generate sources, which {@code generate-sources} would run. */
    static List<String> generators(Model model) {
        return plugins(model, UnrunPlugins::generates);
    }

    static List<String> others(Model model) {
        return plugins(model, (plugin, execution) -> !generates(plugin, execution));
    }

    private static List<String> plugins(Model model, BiPredicate<Plugin, PluginExecution> test) {
        return model.getBuild().getPlugins().stream()
                .filter(plugin -> plugin.getExecutions().stream()
                        .anyMatch(execution -> changesPackage(plugin, execution) && test.test(plugin, execution)))
                .map(Plugin::getArtifactId)
                .toList();
    }

    private static boolean generates(Plugin plugin, PluginExecution execution) {
        return execution.getPhase() == null
                ? GENERATOR.matcher(plugin.getArtifactId()).matches()
                : execution.getPhase().equals("generate-sources");
    }

    private static boolean changesPackage(Plugin plugin, PluginExecution execution) {
        return !HARMLESS_PLUGIN.matcher(plugin.getArtifactId()).matches()
                && !HARMLESS_PHASE
                        .matcher(Objects.toString(execution.getPhase(), ""))
                        .matches()
                && !execution.getGoals().stream().allMatch(HARMLESS_GOAL.asMatchPredicate())
                && PluginSettings.of(plugin, execution)
                        .text("skip")
                        .filter("true"::equals)
                        .isEmpty();
    }
}
