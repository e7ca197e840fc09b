package harness;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;

/** A local Maven repository of our own, with the settings that select it. Nothing of ours reaches the user's. */
public record LocalRepository(Path path, Path settings) {

    /**
     * Sets up a repository in that folder.
     *
     * @param downloads other local repositories, asked for releases before anything is downloaded again
     * @param deployed repositories that are asked first, and for snapshots too
     */
    public static LocalRepository in(Folder folder, List<Path> downloads, List<Path> deployed) throws IOException {
        List<Remote> remotes = new ArrayList<>();
        deployed.forEach(path -> remotes.add(new Remote("deployed-" + remotes.size(), path, true)));
        downloads.forEach(path -> remotes.add(new Remote("downloads-" + remotes.size(), path, false)));
        Path path = folder.resolve("repository");
        folder.write("settings.xml", """
                <settings>
                  <localRepository>%s</localRepository>
                  <mirrors>%s</mirrors>
                  <profiles>
                    <profile>
                      <id>files</id>
                      <repositories>%s</repositories>
                      <pluginRepositories>%s</pluginRepositories>
                    </profile>
                  </profiles>
                  <activeProfiles><activeProfile>files</activeProfile></activeProfiles>
                </settings>
                """.formatted(
                path.toString().replace("&", "&amp;"),
                remotes.stream().map(Remote::asOwnMirror).collect(Collectors.joining()),
                remotes.stream().map(remote -> remote.as("repository")).collect(Collectors.joining()),
                remotes.stream().map(remote -> remote.as("pluginRepository")).collect(Collectors.joining())));
        return new LocalRepository(path, folder.resolve("settings.xml"));
    }

    /** Sets up one that shares the third-party libraries of the user's, so that nothing is copied. */
    public static LocalRepository linkedTo(Path users, Folder folder) throws IOException {
        LocalRepository repository = in(folder, List.of(), List.of());
        Files.createDirectories(repository.path());
        try (DirectoryStream<Path> groups = Files.newDirectoryStream(users, "[a-z]*")) {
            for (Path group : groups) {
                if (!group.endsWith("dev")) {
                    Files.createSymbolicLink(repository.path().resolve(group.getFileName()), group);
                }
            }
        }
        return repository;
    }

    /** Publishes an empty library of the group {@code dev.acme}. All are given as {@code artifact:version}. */
    public void publish(String library, String... dependencies) throws IOException {
        publishPom(library, Poms.dependencies(dependencies));
    }

    /** The same with any elements in its pom. */
    public void publishPom(String library, String elements) throws IOException {
        String[] name = library.split(":", -1);
        String file = "dev/acme/%s/%s/%1$s-%2$s".formatted(name[0], name[1]);
        new Folder(path)
                .write(
                        file + ".pom",
                        "<project><modelVersion>4.0.0</modelVersion><groupId>dev.acme</groupId><artifactId>%s</artifactId><version>%s</version>%s</project>"
                                .formatted(name[0], name[1], elements));
        new JarOutputStream(Files.newOutputStream(path.resolve(file + ".jar")), new Manifest()).close();
    }

    /** Returns Maven's options. The settings go in as the global ones, so the user's mirrors and proxies still apply. */
    public List<String> options() {
        return List.of(
                "--batch-mode",
                "--no-transfer-progress",
                "--global-settings=" + settings,
                "-Dmaven.repo.local=" + path);
    }

    private record Remote(String id, Path path, boolean snapshots) {

        String as(String element) {
            return """
                    <%1$s>
                      <id>%2$s</id><url>%3$s</url>
                      <releases><checksumPolicy>ignore</checksumPolicy></releases>
                      <snapshots><enabled>%4$s</enabled></snapshots>
                    </%1$s>""".formatted(element, id, url(), snapshots);
        }

        /** Keeps a user's mirror of {@code *} from taking this repository's place. */
        String asOwnMirror() {
            return "<mirror><id>%1$s</id><mirrorOf>%1$s</mirrorOf><url>%2$s</url></mirror>".formatted(id, url());
        }

        private String url() {
            return path.toUri().toString().replace("&", "&amp;");
        }
    }
}
