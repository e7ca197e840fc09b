package dev.pluginloader.processor.maven;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.io.xpp3.MavenXpp3Writer;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * Runs inside a feature's own Maven build, and writes what {@code BuildReport} reads. Such a build gets single class
 * files, so this has no nested classes and uses only Maven and the JDK.
 */
final class OwnBuildReporter extends AbstractMavenLifecycleParticipant {

    /** The host sees neither what a range resolves to, nor which variables a parent from a repository reads. */
    private static boolean hasUnseenInputs(MavenProject project) throws IOException {
        StringWriter parents = new StringWriter();
        for (MavenProject parent = project.getParent(); parent != null; parent = parent.getParent()) {
            if (parent.getFile() == null) {
                new MavenXpp3Writer().write(parents, parent.getOriginalModel());
            }
        }
        return parents.toString().matches("(?s).*(\\$\\{|<name>!?)env\\..*")
                || project.getDependencies().stream()
                        .anyMatch(dependency -> dependency.getVersion().matches(".*,.*|LATEST|RELEASE"));
    }

    /** If no test is compiled, a sibling's test jar is never made, and Maven would still insist on resolving it. */
    @Override
    public void afterProjectsRead(MavenSession session) {
        if (!session.getUserProperties().containsKey("maven.test.skip")) {
            return;
        }
        for (MavenProject project : session.getProjects()) {
            project.setDependencies(project.getDependencies().stream()
                    .filter(dependency -> !"test".equals(dependency.getScope()))
                    .collect(Collectors.toCollection(ArrayList::new)));
        }
    }

    @Override
    public void afterSessionEnd(MavenSession session) throws MavenExecutionException {
        if (session.getResult().hasExceptions()) {
            return;
        }
        try {
            Path root = Path.of(session.getUserProperties().getProperty("pluginloader.root"))
                    .toRealPath();
            String work = session.getUserProperties().getProperty("pluginloader.work");
            List<Object> modules = new ArrayList<>();
            for (MavenProject project : session.getProjects()) {
                modules.add(describe(project, session.getProjects(), root));
                if (hasUnseenInputs(project)) {
                    Files.writeString(Path.of(work, "unrepeatable"), "");
                }
            }
            Files.writeString(Path.of(work, "report.json"), json(Map.of("modules", modules)));
        } catch (IOException ex) {
            throw new MavenExecutionException("pluginloader cannot write its report: " + ex, ex);
        }
    }

    private static Map<String, Object> describe(MavenProject project, List<MavenProject> reactor, Path root)
            throws IOException {
        List<Object> archives = new ArrayList<>(archiveOf(project).stream().toList());
        Map<String, Object> siblings = new LinkedHashMap<>();
        List<Dependency> libraries = new ArrayList<>();
        for (Dependency dependency : project.getDependencies()) {
            String name = dependency.getGroupId() + ":" + dependency.getArtifactId();
            Optional<MavenProject> sibling = reactor.stream()
                    .filter(other ->
                            other.getId().equals(name + ":" + other.getPackaging() + ":" + dependency.getVersion()))
                    .findFirst();
            if (sibling.isPresent()) {
                siblings.put(folderOf(sibling.get(), root), library(dependency));
            } else if (dependency.getSystemPath() != null
                    && Path.of(dependency.getSystemPath()).startsWith(root)) {
                archives.add(dependency.getSystemPath());
            } else if (!name.equals("org.projectlombok:lombok")) { // Lombok is needed only to compile.
                libraries.add(dependency);
            }
        }
        List<Dependency> managed = project.getDependencyManagement() == null
                ? List.of()
                : project.getDependencyManagement().getDependencies();
        List<String> repositories = project.getRepositories().stream()
                .filter(repository -> !"central".equals(repository.getId()))
                .map(repository -> repository.getId() + " ("
                        + String.valueOf(repository.getUrl()).replaceAll("(?<=://)[^/]*@", "") + ")")
                .toList();
        return Map.of(
                "folder", folderOf(project, root),
                "name", project.getGroupId() + ":" + project.getArtifactId(),
                "children", project.getModules(),
                "archives", archives,
                "mainClass", mainClassOf(project),
                "repositories", repositories,
                "siblings", siblings,
                "libraries", libraries.stream().map(OwnBuildReporter::library).toList(),
                "managed", managed.stream().map(OwnBuildReporter::library).toList(),
                "resolved", List.of());
    }

    private static Optional<Path> archiveOf(MavenProject project) {
        File archive = project.getArtifact().getFile();
        if (archive == null || project.getPackaging().equals("pom")) {
            return Optional.empty();
        }
        // The shade plugin and Boot's repackager keep the module's own files under the first two names.
        return Stream.of("original-" + archive.getName(), archive.getName() + ".original", archive.getName())
                .map(archive.toPath()::resolveSibling)
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static String mainClassOf(MavenProject project) {
        Plugin boot = project.getPlugin("org.springframework.boot:spring-boot-maven-plugin");
        Xpp3Dom main =
                boot != null && boot.getConfiguration() instanceof Xpp3Dom given ? given.getChild("mainClass") : null;
        return main != null && main.getValue() != null
                ? main.getValue()
                : project.getProperties().getProperty("start-class", "");
    }

    private static String folderOf(MavenProject project, Path root) throws IOException {
        return root.relativize(project.getBasedir().toPath().toRealPath()).toString();
    }

    private static Map<String, Object> library(Dependency dependency) {
        List<String> exclusions = dependency.getExclusions().stream()
                .map(other -> other.getGroupId() + ":" + other.getArtifactId())
                .toList();
        return Map.of(
                "group", dependency.getGroupId(),
                "artifact", dependency.getArtifactId(),
                "version", Objects.toString(dependency.getVersion(), ""),
                "type", dependency.getType(),
                "classifier", Objects.toString(dependency.getClassifier(), ""),
                "scope", Objects.toString(dependency.getScope(), ""),
                "optional", dependency.isOptional(),
                "exclusions", exclusions);
    }

    /** Maven has no JSON library. */
    private static String json(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(field -> json(field.getKey()) + ":" + json(field.getValue()))
                    .collect(Collectors.joining(",", "{", "}"));
        }
        return value instanceof List<?> items
                ? items.stream().map(OwnBuildReporter::json).collect(Collectors.joining(",", "[", "]"))
                : '"' + value.toString().replaceAll("[\\\\\"]", "\\\\$0") + '"';
    }
}
