package dev.pluginloader.processor.maven;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.steps.buildfile.maven.PluginSettings;
import dev.pluginloader.processor.internal.steps.config.Document;
import dev.pluginloader.processor.internal.steps.descriptor.ImportMarkerSource;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.sources.SyntaxTree;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginManagement;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Tells the host's other plugins which code is not the host's, so that they work as they do without features. */
record HostPlugins(MavenProject project, Goals goals, HostModule host) {

    private static final String JIB_MAIN_CLASS = "jib.container.mainClass";

    void leaveOut(List<String> classes, Path importedSources) throws IOException {
        Path descriptors = Path.of(project.getBuild().getDirectory(), "generated-sources", "annotations", "generated");
        project.getProperties().putIfAbsent("checkstyle.excludeGeneratedSources", "true");
        plugin("org.apache.maven.plugins", "maven-pmd-plugin", "pmd").ifPresent(pmd -> {
            List<String> roots = List.of(
                    importedSources.toString(), descriptors.resolveSibling("").toString());
            append(pmd, "excludeRoots", roots);
            pmd.getExecutions().forEach(execution -> append(execution, "excludeRoots", roots));
        });
        plugin("org.jacoco", "jacoco-maven-plugin", "jacoco").ifPresent(jacoco -> {
            append(jacoco, "excludes", classes);
            jacoco.getExecutions().stream() // The agent would put the patterns on its command line.
                    .filter(execution -> execution.getGoals().stream().anyMatch(goal -> goal.matches("check|report.*")))
                    .forEach(execution -> append(execution, "excludes", classes));
        });
        Optional<Plugin> jib = plugin("com.google.cloud.tools", "jib-maven-plugin", "jib");
        if (jib.isPresent() && !namesMainClass(jib.get())) {
            mainClass().ifPresent(name -> project.getProperties().putIfAbsent(JIB_MAIN_CLASS, name));
        }
    }

    /** A plugin that the pom does not name can still be called by its goal, and then reads the managed settings. */
    private Optional<Plugin> plugin(String group, String artifact, String prefix) {
        if (project.getPluginManagement() == null) {
            project.getBuild().setPluginManagement(new PluginManagement());
        }
        Optional<Plugin> known = Stream.concat(
                        project.getBuildPlugins().stream(), project.getPluginManagement().getPlugins().stream())
                .filter(plugin -> plugin.getKey().equals(group + ":" + artifact))
                .findFirst();
        if (known.isPresent() || !goals.call(prefix)) {
            return known;
        }
        Plugin called = new Plugin();
        called.setGroupId(group);
        called.setArtifactId(artifact);
        project.getPluginManagement().addPlugin(called);
        project.getPluginManagement().flushPluginMap();
        return Optional.of(called);
    }

    /** A package as a whole, unless the host has sources in it too. */
    static List<String> classPatterns(List<ImportedFeature> features, HostModule host) {
        Stream<String> imported = features.stream()
                .filter(feature -> !feature.ownLoader())
                .flatMap(feature -> feature.own().stream())
                .flatMap(module -> module.sources().values().stream())
                .flatMap(source -> {
                    String folder = source.folderPackage().isEmpty()
                            ? ""
                            : source.folderPackage().replace('.', '/') + "/";
                    String type =
                            folder + String.valueOf(source.file().getFileName()).replace(".java", "");
                    return host.sourceFolders().stream().anyMatch(root -> Files.isDirectory(root.resolve(folder)))
                            ? Stream.of(type + ".class", type + "$*.class")
                            : Stream.of(folder + "*.class");
                });
        Stream<String> compiled = features.stream()
                .filter(feature -> !feature.ownLoader())
                .flatMap(feature -> feature.own().stream())
                .flatMap(module -> module.takenClasses().keySet().stream())
                .map(name -> name.replace('.', '/') + ".class");
        return Stream.concat(
                        Stream.of(
                                "generated/*Descriptor.class",
                                ImportMarkerSource.TYPE.replace('.', '/') + ".class",
                                PrivatePaths.ROOT + "**"),
                        Stream.concat(imported, compiled))
                .distinct()
                .toList();
    }

    private boolean namesMainClass(Plugin jib) {
        return Stream.concat(Stream.of(jib), jib.getExecutions().stream())
                        .anyMatch(place -> place.getConfiguration() instanceof Xpp3Dom settings
                                && settings.getChild("container") != null
                                && settings.getChild("container").getChild("mainClass") != null)
                || new PluginSettings(PluginSettings.of(project.getModel(), "maven-jar-plugin", "default-jar")
                                .element())
                        .children("archive").stream()
                                .anyMatch(manifest -> manifest.text("mainClass")
                                        .filter(name -> !name.contains("${"))
                                        .isPresent());
    }

    /** Jib takes the only class with a {@code main} method, and a feature may have one too. */
    private Optional<String> mainClass() throws IOException {
        String given = project.getProperties().getProperty("start-class");
        List<String> found = given != null ? List.of(given) : classesWithMainMethod();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private List<String> classesWithMainMethod() throws IOException {
        List<String> sources = new ArrayList<>();
        for (Path folder : host.sourceFolders()) {
            for (Path file : OutputFiles.walk(folder)) {
                if (file.toString().endsWith(".java")) {
                    sources.add(Document.text(file));
                }
            }
        }
        List<String> found = new ArrayList<>();
        SyntaxTree.parse(sources, text -> text, (text, tree) -> found.addAll(tree.types(HostPlugins::hasMainMethod)));
        return found;
    }

    private static boolean hasMainMethod(ClassTree type) {
        return type.getMembers().stream()
                .anyMatch(member -> member instanceof MethodTree method
                        && method.getName().contentEquals("main")
                        && method.getModifiers().getFlags().contains(Modifier.STATIC));
    }

    private static void append(ConfigurationContainer place, String list, List<String> items) {
        Xpp3Dom settings =
                place.getConfiguration() instanceof Xpp3Dom own ? new Xpp3Dom(own) : new Xpp3Dom("configuration");
        Stream<String> all = Stream.concat(new PluginSettings(settings).list(list).stream(), items.stream());
        PluginElements.set(settings, list, all.map(item -> PluginElements.of("item", item)));
        place.setConfiguration(settings);
    }
}
