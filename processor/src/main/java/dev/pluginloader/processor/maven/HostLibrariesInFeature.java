package dev.pluginloader.processor.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.DependencyManagement;
import org.apache.maven.model.Exclusion;
import org.apache.maven.project.MavenProject;

/** Runs beside {@link OwnBuildReporter}, and gives a build the libraries of the host that {@code OwnTests} has listed. */
final class HostLibrariesInFeature extends AbstractMavenLifecycleParticipant {

    @Override
    public void afterProjectsRead(MavenSession session) throws MavenExecutionException {
        Path file = Path.of(session.getUserProperties().getProperty("pluginloader.work"), "host-libraries");
        List<String> lines;
        try {
            lines = Files.exists(file) ? Files.readAllLines(file) : new ArrayList<>();
        } catch (IOException ex) {
            throw new MavenExecutionException("pluginloader cannot read " + file, ex);
        }
        session.getProjects()
                .forEach(sibling -> lines.removeIf(
                        line -> line.contains("\t" + sibling.getGroupId() + "\t" + sibling.getArtifactId() + "\t")));
        if (!lines.isEmpty()) {
            session.getProjects().forEach(project -> apply(lines, project));
        }
    }

    private static void apply(List<String> lines, MavenProject project) {
        DependencyManagement management =
                Objects.requireNonNullElseGet(project.getDependencyManagement(), DependencyManagement::new);
        Map<String, Dependency> declared = new LinkedHashMap<>();
        Map<String, Dependency> managed = new LinkedHashMap<>();
        project.getDependencies().forEach(own -> declared.put(own.getManagementKey(), own));
        management.getDependencies().forEach(own -> managed.put(own.getManagementKey(), own));
        for (String line : lines) {
            String[] fields = line.split("\t", -1);
            Dependency given = new Dependency();
            given.setGroupId(fields[1]);
            given.setArtifactId(fields[2]);
            given.setClassifier(fields[3].isEmpty() ? null : fields[3]);
            given.setVersion(fields[4]);
            String key = given.getManagementKey();
            if (fields[0].equals("version")) {
                declared.getOrDefault(key, given).setVersion(fields[4]);
                managed.computeIfAbsent(key, absent -> given).setVersion(fields[4]);
            } else if (fields[0].equals("library")) {
                Exclusion all = new Exclusion();
                all.setGroupId("*");
                all.setArtifactId("*");
                given.addExclusion(all);
                given.setScope("compile");
                declared.putIfAbsent(key, given);
            } else {
                Stream.of("plain", "lib", "classes").forEach(classifier -> declared.remove(key + ":" + classifier));
                given.setScope("system");
                given.setSystemPath(fields[5]);
                declared.put(key, given);
            }
        }
        management.setDependencies(new ArrayList<>(managed.values()));
        project.getModel().setDependencyManagement(management);
        project.setDependencies(new ArrayList<>(declared.values()));
    }
}
