package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.buildfile.maven.MavenModule;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;

/** Gives the features' libraries to the modules that depend on the host, which would look for them in its pom. */
record DownstreamModules(RepositorySystem system, MavenSession session) {

    void passOn(List<Library> libraries, MavenProject host) {
        for (MavenProject user : session.getProjectDependencyGraph().getDownstreamProjects(host, false)) {
            List<Library> inherited = user.getDependencies().stream()
                    .map(MavenModule::library)
                    .filter(link -> link.name().equals(host.getGroupId() + ":" + host.getArtifactId()))
                    .flatMap(link -> inherited(libraries, link))
                    .toList();
            if (!inherited.isEmpty()) {
                MavenResolver resolver = new MavenResolver(system, session, user, user.getDependencies());
                resolver.add(resolver.leavesFor(inherited.stream()
                        .map(library -> library.withVersion(resolver.managed()
                                .getOrDefault(library.key(), library)
                                .version()))
                        .toList()));
                passOn(inherited, user);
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
