package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.steps.buildfile.maven.MavenModule;
import dev.pluginloader.processor.internal.steps.config.Address;
import dev.pluginloader.processor.internal.support.disk.Digest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.repository.AuthenticationContext;
import org.eclipse.aether.repository.LocalRepositoryManager;
import org.eclipse.aether.repository.Proxy;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactDescriptorRequest;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;

/** Where a project's libraries come from: its repositories and its reactor. */
record ProjectRepositories(RepositorySystem system, MavenSession session, MavenProject project) {

    Path resolve(Library library) throws ArtifactResolutionException {
        ArtifactRequest request =
                new ArtifactRequest(toAether(library).getArtifact(), project.getRemoteProjectRepositories(), "project");
        return system.resolveArtifact(session.getRepositorySession(), request)
                .getArtifact()
                .getFile()
                .toPath();
    }

    /** The dependencies in a library's pom, with those that it inherits. */
    List<Dependency> dependenciesOf(Library library) throws RepositoryException {
        ArtifactDescriptorRequest request = new ArtifactDescriptorRequest(
                toAether(library).getArtifact(), project.getRemoteProjectRepositories(), "project");
        return system.readArtifactDescriptor(session.getRepositorySession(), request)
                .getDependencies();
    }

    /** Where the local repository has a release, or would have it. */
    Path localPathOf(Library library) {
        LocalRepositoryManager local = session.getRepositorySession().getLocalRepositoryManager();
        return local.getRepository()
                .getBasedir()
                .toPath()
                .resolve(local.getPathForLocalArtifact(toAether(library).getArtifact()));
    }

    Optional<MavenProject> moduleOf(Library library) {
        return Stream.ofNullable(session.getProjects())
                .flatMap(List::stream)
                .filter(module -> library.toString()
                        .equals(module.getGroupId() + ":" + module.getArtifactId() + ":" + module.getVersion()))
                .findFirst();
    }

    /** A module of the reactor has no jar yet, so its sources are asked. */
    static boolean buildsProcessor(MavenProject module) {
        return module.getDependencies().stream()
                        .anyMatch(dependency -> dependency.getArtifactId().startsWith("auto-service"))
                || module.getResources().stream()
                        .anyMatch(folder -> Resolver.COMPILER_HOOKS.stream()
                                .anyMatch(hook -> Files.exists(Path.of(folder.getDirectory(), hook))));
    }

    /** The proxy of {@code settings.xml} for a URL, with its password decrypted; empty if there is none. */
    String proxyFor(String url) {
        RemoteRepository.Builder server = new RemoteRepository.Builder("git", "default", url);
        Proxy proxy = session.getRepositorySession().getProxySelector().getProxy(server.build());
        if (proxy == null) {
            return "";
        }
        try (AuthenticationContext login = AuthenticationContext.forProxy(
                session.getRepositorySession(), server.setProxy(proxy).build())) {
            String userInfo = login == null
                    ? ""
                    : Stream.of(AuthenticationContext.USERNAME, AuthenticationContext.PASSWORD)
                            .map(key -> Address.encode(Objects.toString(login.get(key), "")))
                            .collect(Collectors.joining(":", "", "@"));
            return userInfo + proxy.getHost() + ":" + proxy.getPort();
        }
    }

    Dependency toAether(Library library) {
        return RepositoryUtils.toDependency(
                MavenModule.dependency(library), session.getRepositorySession().getArtifactTypeRegistry());
    }

    /** Adds all of the session that decides what a request resolves to. */
    void addTo(Digest digest) {
        project.getRemoteProjectRepositories().forEach(repository -> digest.add(repository.getUrl()));
        Map<String, String> properties =
                new TreeMap<>(session.getRepositorySession().getSystemProperties());
        properties.keySet().removeIf(name -> name.startsWith("env.") || name.equals("sun.java.command"));
        digest.add(session.getLocalRepository().getBasedir())
                .add(properties.toString()) // Poms have placeholders and profiles for these.
                .addValue(session.getUserProperties())
                .addValue(
                        session.getProjects().stream().map(MavenProject::getId).toList());
    }
}
