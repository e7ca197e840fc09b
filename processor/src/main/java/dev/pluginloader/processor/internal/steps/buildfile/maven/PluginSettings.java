package dev.pluginloader.processor.internal.steps.buildfile.maven;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.model.Model;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** The configuration of a Maven plugin, or an element in it. */
public record PluginSettings(Xpp3Dom element) {

    /** What holds for one execution of a plugin, which a pom need only manage if the lifecycle binds it. */
    public static PluginSettings of(Model model, String artifact, String execution) {
        return Stream.of(model.getBuild(), model.getBuild().getPluginManagement())
                .filter(Objects::nonNull)
                .flatMap(container -> container.getPlugins().stream())
                .filter(plugin -> plugin.getArtifactId().equals(artifact))
                .findFirst()
                .map(plugin -> of(
                        plugin,
                        plugin.getExecutions().stream()
                                .filter(each -> each.getId().equals(execution))
                                .findFirst()
                                .orElseGet(PluginExecution::new)))
                .orElseGet(() -> new PluginSettings(new Xpp3Dom("configuration")));
    }

    public static PluginSettings of(Plugin plugin, PluginExecution execution) {
        Xpp3Dom own = execution.getConfiguration() instanceof Xpp3Dom given
                ? new Xpp3Dom(given)
                : new Xpp3Dom("configuration");
        return new PluginSettings(Xpp3Dom.mergeXpp3Dom(own, (Xpp3Dom) plugin.getConfiguration()));
    }

    /** The settings of each execution of a goal. */
    static Stream<PluginSettings> ofGoal(Model model, String artifact, String goal) {
        return model.getBuild().getPlugins().stream()
                .filter(plugin -> plugin.getArtifactId().equals(artifact))
                .flatMap(plugin -> plugin.getExecutions().stream()
                        .filter(execution ->
                                execution.getGoals().contains(goal) && !"none".equals(execution.getPhase()))
                        .map(execution -> of(plugin, execution)));
    }

    public Optional<String> text(String name) {
        return Optional.ofNullable(element.getChild(name))
                .map(Xpp3Dom::getValue)
                .map(String::strip)
                .filter(text -> !text.isEmpty());
    }

    /** The texts of a list, which may also be written with commas. */
    public List<String> list(String name) {
        return Stream.concat(
                        children(name).stream()
                                .map(child -> child.element.getValue())
                                .filter(Objects::nonNull),
                        text(name).stream().flatMap(text -> Stream.of(text.split(","))))
                .map(String::strip)
                .toList();
    }

    public Map<String, String> map(String name) {
        return children(name).stream()
                .collect(Collectors.toMap(
                        child -> child.element.getName(),
                        child -> Objects.toString(child.element.getValue(), ""),
                        (first, last) -> last));
    }

    public List<PluginSettings> children(String name) {
        return Stream.ofNullable(element.getChild(name))
                .flatMap(list -> Stream.of(list.getChildren()))
                .map(PluginSettings::new)
                .toList();
    }

    /** The compiler's {@code annotationProcessorPaths}. */
    public List<Library> processorPaths() {
        return children("annotationProcessorPaths").stream()
                .map(path -> Library.of(Stream.of("groupId", "artifactId", "version", "classifier")
                        .map(name -> path.text(name).orElse(""))
                        .collect(Collectors.joining(":"))))
                .toList();
    }

    /** The compiler's options for annotation processors. */
    public Map<String, String> processorOptions() {
        Map<String, String> options =
                ModuleBuild.Compiling.optionsIn(text("compilerArgument").orElse(""));
        options.putAll(ModuleBuild.Compiling.optionsAmong(list("compilerArgs")));
        return options;
    }

    /** The Java release that the compiler is set to, or 0. */
    public int release(Properties properties) {
        return Stream.of("release", "source", "target")
                .map(name -> ModuleBuild.Compiling.release(
                        text(name).orElse(properties.getProperty("maven.compiler." + name, ""))))
                .filter(release -> release > 0)
                .findFirst()
                .orElse(ModuleBuild.Compiling.release(properties.getProperty("java.version", "")));
    }
}
