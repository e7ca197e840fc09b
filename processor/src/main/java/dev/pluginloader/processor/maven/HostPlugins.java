package dev.pluginloader.processor.maven;

import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.steps.buildfile.maven.PluginSettings;
import dev.pluginloader.processor.internal.steps.config.Document;
import dev.pluginloader.processor.internal.steps.descriptor.ImportMarkerSource;
import dev.pluginloader.processor.internal.steps.feature.FeatureModule;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.text.Names;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginManagement;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Tells the host's other plugins which code is not the host's, so that they work as they do without features. */
record HostPlugins(MavenProject project, Goals goals, HostModule host) {

    private static final String LAYERS = "layers.xml";
    private static final String JIB_MAIN_CLASS = "jib.container.mainClass";
    private static final Pattern MAIN_METHOD = Pattern.compile("(?m)^[^/*\\n]*\\bstatic\\b[\\w ]* void main ?\\(");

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

    /** Has Boot put private libraries in its layers of dependencies, unless the host has layers of its own. */
    void layerPrivateLibraries() {
        Stream.ofNullable(project.getPlugin("org.springframework.boot:spring-boot-maven-plugin"))
                .flatMap(boot -> Stream.concat(Stream.of(boot), boot.getExecutions().stream()))
                .forEach(place -> {
                    Xpp3Dom settings = settingsOf(place);
                    if (settings.getChild("layers") == null) {
                        PluginElements.set(
                                settings,
                                "layers",
                                Stream.of(PluginElements.of(
                                        "configuration",
                                        host.workFolder().resolve(LAYERS).toString())));
                        place.setConfiguration(settings);
                    }
                });
    }

    static void writeLayers(HostModule host) throws IOException {
        try (InputStream layers = Objects.requireNonNull(HostPlugins.class.getResourceAsStream(LAYERS))) {
            OutputFiles.update(host.workFolder().resolve(LAYERS), layers.readAllBytes());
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
                .flatMap(FeatureModule::classNames)
                .flatMap(name -> {
                    String type = name.replace('.', '/');
                    String folder = type.replaceFirst("[^/]*$", "");
                    return host.sourceFolders().stream().anyMatch(root -> Files.isDirectory(root.resolve(folder)))
                            ? Stream.of(type + ".class", type + "$*.class")
                            : Stream.of(folder + "*.class");
                });
        String marker = ImportMarkerSource.TYPE.replace('.', '/') + ".class";
        return Stream.concat(Stream.of("generated/*Descriptor.class", marker, PrivatePaths.ROOT + "**"), imported)
                .distinct()
                .toList();
    }

    private boolean namesMainClass(Plugin jib) {
        return Stream.concat(Stream.of(jib), jib.getExecutions().stream())
                        .anyMatch(place -> place.getConfiguration() instanceof Xpp3Dom settings
                                && settings.getChild("container") != null
                                && settings.getChild("container").getChild("mainClass") != null)
                || PluginSettings.of(project.getModel(), "maven-jar-plugin", "default-jar").children("archive").stream()
                        .anyMatch(manifest -> manifest.text("mainClass")
                                .filter(name -> !name.contains("${"))
                                .isPresent());
    }

    /** Jib takes the only class with a {@code main} method, and a feature may have one too. */
    private Optional<String> mainClass() throws IOException {
        List<String> found = new ArrayList<>();
        for (Path folder : host.sourceFolders()) {
            for (Path file : OutputFiles.walk(folder)) {
                if (file.toString().endsWith(".java")
                        && MAIN_METHOD.matcher(Document.text(file)).find()) {
                    found.add(
                            Names.qualifier(OutputFiles.relative(folder, file)).replace('/', '.'));
                }
            }
        }
        return Optional.ofNullable(
                project.getProperties().getProperty("start-class", found.size() == 1 ? found.get(0) : null));
    }

    private static void append(ConfigurationContainer place, String list, List<String> items) {
        Xpp3Dom settings = settingsOf(place);
        Stream<String> all = Stream.concat(new PluginSettings(settings).list(list).stream(), items.stream());
        PluginElements.set(settings, list, all.map(item -> PluginElements.of("item", item)));
        place.setConfiguration(settings);
    }

    private static Xpp3Dom settingsOf(ConfigurationContainer place) {
        return place.getConfiguration() instanceof Xpp3Dom own ? new Xpp3Dom(own) : new Xpp3Dom("configuration");
    }
}
