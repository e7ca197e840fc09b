package dev.pluginloader.processor.internal.importing;

import java.util.List;
import java.util.stream.Collectors;

/** A {@code dependency} element of a pom. A text that it does not have is empty. */
record Dependency(
        Artifact artifact, String version, String type, String classifier, String scope, List<Artifact> exclusions) {

    record Artifact(String groupId, String artifactId) {

        private String toXml() {
            return element("groupId", groupId) + element("artifactId", artifactId);
        }
    }

    boolean isSeenByMainSources() {
        return !scope.equals("test") && !scope.equals("runtime");
    }

    boolean isAmong(List<Dependency> others) {
        return others.stream()
                .anyMatch(other -> other.artifact.equals(artifact) && other.classifier.equals(classifier));
    }

    String toXml() {
        String excluded = exclusions.stream()
                .map(each -> block("exclusion", each.toXml()))
                .collect(Collectors.joining());
        return block(
                "dependency",
                artifact.toXml()
                        + element("version", version)
                        + element("type", type)
                        + element("classifier", classifier)
                        + element("scope", scope)
                        + block("exclusions", excluded));
    }

    private static String element(String name, String text) {
        return text.isEmpty()
                ? ""
                : "<" + name + ">" + text.replace("&", "&amp;").replace("<", "&lt;") + "</" + name + ">\n";
    }

    private static String block(String name, String elements) {
        return elements.isEmpty() ? "" : "<" + name + ">\n" + elements.indent(2) + "</" + name + ">\n";
    }
}
