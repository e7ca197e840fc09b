package scenarios;

import harness.Folder;
import harness.GitRepository;
import harness.LocalRepository;
import harness.ProjectUnderTest;
import harness.Server;
import harness.Toolchain;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What the scenarios share. They work under {@code target/it}, which is kept for a look after a failure. */
final class Fixtures {

    static final ProjectUnderTest CHECKOUT =
            new ProjectUnderTest(Path.of("../..").toAbsolutePath().normalize());

    /** What the first release promised, wrote and documented. These files never change. */
    static final Path RELEASED = Path.of("src/test/released");

    private static final Path WORK = Path.of("target/it").toAbsolutePath();
    private static final Path USERS_REPOSITORY = Path.of(System.getProperty("it.downloads"));

    private Fixtures() {}

    static Folder workspace(String name) throws IOException {
        return Folder.fresh(WORK.resolve(name));
    }

    static Toolchain toolchain() throws IOException {
        return toolchain("3.9.16", Toolchain.currentJdk());
    }

    /** Returns tools whose local repository holds the artifacts that this build has packaged. */
    static Toolchain toolchain(String maven, Path jdk) throws IOException {
        LocalRepository repository = LocalRepository.in(new Folder(WORK), List.of(USERS_REPOSITORY), List.of());
        CHECKOUT.copyArtifactsTo(repository);
        return new Toolchain(mavenHome(maven).resolve("bin/mvn"), jdk, repository, WORK.resolve("git-cache"));
    }

    /** Returns tools whose local repository and Git cache start empty. */
    static Toolchain newMachine(Folder home, Path... deployed) throws IOException {
        LocalRepository repository =
                LocalRepository.in(home, List.of(USERS_REPOSITORY, WORK.resolve("repository")), List.of(deployed));
        return new Toolchain(
                mavenHome("3.9.16").resolve("bin/mvn"), Toolchain.currentJdk(), repository, home.resolve("git-cache"));
    }

    static Path mavenHome(String version) {
        return WORK.resolveSibling("apache-maven-" + version);
    }

    /** Makes a repository of the sources under {@code src/test/features/<name>}. */
    static GitRepository feature(Folder workspace, String name) throws IOException, InterruptedException {
        Folder folder = workspace.folder(name);
        FileSystemUtils.copyRecursively(Path.of("src/test/features", name), folder.resolve("src/main"));
        return GitRepository.of(folder);
    }

    /** Copies the multi-module project under {@code src/test/applications}, on that version of Boot. */
    static Folder applications(Folder workspace, String boot) throws IOException {
        Folder folder = workspace.folder("applications");
        FileSystemUtils.copyRecursively(Path.of("src/test/applications"), folder.path());
        folder.folder(".mvn");
        return folder.replace(Host.POM, "4.2.0", boot);
    }

    static JsonNode json(Server server, String path) throws IOException, InterruptedException {
        return JsonMapper.shared().readTree(server.get(path).body());
    }
}
