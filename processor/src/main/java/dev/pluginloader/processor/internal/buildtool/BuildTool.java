package dev.pluginloader.processor.internal.buildtool;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The words in which a message tells the user what to do in the host's build. */
public enum BuildTool {
    MAVEN("mvn pluginloader:lock", "-Dpluginloader.lock.feature=", "mvn -o", "pom.xml", "annotationProcessorPaths"),
    GRADLE("gradle pluginloaderLock", "--feature=", "gradle --offline", "build script", "dependencies");

    private final String lock;
    private final String oneFeature;
    private final String offline;
    private final String buildFile;
    private final String processorPlace;

    BuildTool(String lock, String oneFeature, String offline, String buildFile, String processorPlace) {
        this.lock = lock;
        this.oneFeature = oneFeature;
        this.offline = offline;
        this.buildFile = buildFile;
        this.processorPlace = processorPlace;
    }

    /** The command that locks one feature, or all if the name is empty. */
    public String lockCommand(String feature) {
        return feature.isEmpty() ? lock : lock + " " + oneFeature + feature;
    }

    public String offlineCommand() {
        return offline;
    }

    public String buildFile() {
        return buildFile;
    }

    /** How to get the set-up in which features bring their libraries. */
    public String pluginAdvice() {
        return this == MAVEN
                ? "declare the plugin pluginloader-processor with <extensions>true</extensions>"
                : "apply the plugin id(\"dev.pluginloader\")";
    }

    /** Dependencies, ready to paste. */
    public String dependencies(List<Library> libraries) {
        return lines(
                libraries,
                library -> this == MAVEN ? xml("dependency", library) : script(configuration(library), library));
    }

    /** Where annotation processors go, and the text to paste there. */
    public String processors(List<Library> libraries) {
        return processorPlace + ":\n"
                + lines(
                        libraries,
                        library -> this == MAVEN
                                ? xml("path", library.withScope(Library.COMPILE, false))
                                : script("annotationProcessor", library));
    }

    private static String lines(List<Library> libraries, Function<Library, String> form) {
        return libraries.stream().map(form).collect(Collectors.joining()).strip();
    }

    private static String configuration(Library library) {
        return switch (library.scope()) {
            case Library.RUNTIME -> "runtimeOnly";
            case Library.PROVIDED -> "compileOnly";
            default -> "implementation";
        };
    }

    private static String script(String configuration, Library library) {
        String notation = "\"" + library + (library.classifier().isEmpty() ? "" : ":" + library.classifier()) + "\"";
        return configuration + "(" + notation + ")\n";
    }

    private static String xml(String name, Library library) {
        String exclusions = library.exclusions().stream()
                .map(exclusion -> block("exclusion", coordinates(Library.of(exclusion))))
                .collect(Collectors.joining());
        return block(
                name,
                coordinates(library)
                        + element("type", library.type().equals("jar") ? "" : library.type())
                        + element("classifier", library.classifier())
                        + element("scope", library.scope().equals(Library.COMPILE) ? "" : library.scope())
                        + block("exclusions", exclusions));
    }

    private static String coordinates(Library library) {
        return element("groupId", library.group())
                + element("artifactId", library.artifact())
                + element("version", library.version());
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
