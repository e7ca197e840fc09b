package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.buildfile.maven.MavenModule;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;

/** Gives the features' libraries to the modules that depend on the host, which would look for them in its pom. */
record DownstreamModules(RepositorySystem system, MavenSession session) {

    void passOn(List<Library> libraries, Set<String> replaced, MavenProject host) {
        String name = host.getGroupId() + ":" + host.getArtifactId();
        Set<String> inHost =
                replaced.stream().filter(library -> !library.equals(name)).collect(Collectors.toSet());
        for (MavenProject user : session.getProjectDependencyGraph().getDownstreamProjects(host, false)) {
            List<Library> links = user.getDependencies().stream()
                    .map(MavenModule::library)
                    .filter(link -> link.name().equals(name))
                    .toList();
            if (!links.isEmpty()) {
                List<Library> inherited = links.stream()
                        .flatMap(link -> inherited(libraries, link))
                        .toList();
                MavenResolver resolver = new MavenResolver(system, session, user, user.getDependencies());
                resolver.leaveOut(inHost);
                resolver.change(
                        resolver.leavesFor(inherited.stream()
                                .map(library -> library.withVersion(resolver.managed()
                                        .getOrDefault(library.key(), library)
                                        .version()))
                                .toList()),
                        inHost);
                passOn(inherited, inHost, user);
            }
        }
    }

    private static Stream<Library> inherited(List<Library> libraries, Library link) {
        return libraries.stream()
                .filter(library -> !library.optional()
                        && !library.scope().equals(Library.PROVIDED)
                        && link.exclusions().stream().noneMatch(library::matches))
                .map(library -> library.withScope(
                        link.scope().equals(Library.COMPILE) ? library.scope() : link.scope(), link.optional()));
    }
}
