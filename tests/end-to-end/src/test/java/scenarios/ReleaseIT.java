package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static scenarios.Fixtures.CHECKOUT;
import static scenarios.Fixtures.RELEASED;

import harness.Folder;
import harness.GitRepository;
import harness.ProjectUnderTest;
import harness.Server;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.util.FileSystemUtils;

/** What was written against the first release, or by it, keeps working. */
class ReleaseIT {

    @Test
    void nothingOfTheApiIsRemovedOrChanged() throws IOException {
        List<String> released = Files.readAllLines(RELEASED.resolve("api.txt"));
        Set<String> types = released.stream()
                .map(line -> line.substring(0, line.indexOf(':')))
                .filter(owner -> owner.startsWith("dev."))
                .collect(Collectors.toSet());
        List<String> today = new ArrayList<>();
        for (String type : types) {
            javap("-protected", type).forEach(line -> today.add(type + ": " + line));
        }
        javap("-public", "dev.pluginloader.internal.contract.EntryKey")
                .forEach(line -> add(today, "entry", "EntryKey ([A-Z_]+);", line));
        for (String module : List.of("runtime", "actuator")) {
            add(
                    today,
                    "key",
                    "\"name\": \"([^\"]+)\"",
                    Files.readString(classes(module).resolve("META-INF/spring-configuration-metadata.json")));
        }
        String plugin = Files.readString(classes("processor").resolve("META-INF/maven/plugin.xml"));
        add(today, "goal", "<goal>(\\w+)<", plugin);
        add(today, "property", "\\$\\{(pluginloader[\\w.]+)}", plugin);

        assertThat(today).containsAll(released);
    }

    @Test
    void itsPomAndItsLockFileBuildTheLockedCommit() throws Exception {
        Folder workspace = Fixtures.workspace("released-pom");
        GitRepository greeting = GitRepository.of(copy("feature", workspace.folder("greeting")));
        greeting.replace("src/main/java/com/acme/greeting/GreetingService.java", " Name=", " Guest=");
        greeting.commit();
        Host host = Host.fromReadme(workspace, Fixtures.toolchain(), greeting).withReleasedPom();
        host.folder().copy(RELEASED.resolve("pluginloader.lock"), "pluginloader.lock");

        assertThat(host.build()).doesNotContain("[WARNING]");

        assertGreets(host);
        assertThat(host.folder().resolve("pluginloader.lock"))
                .hasSameBinaryContentAs(RELEASED.resolve("pluginloader.lock"));
    }

    private static void assertGreets(Host host) throws Exception {
        try (Server server = host.start()) {
            assertThat(server.get("/greet?name=Bob").body()).isEqualTo("Hello from the feature! Name=Bob");
            assertThat(Fixtures.json(server, "/actuator/features/greeting")
                            .at("/source/commit")
                            .asString())
                    .startsWith("73a5605203e1");
        }
    }

    private static Folder copy(String released, Folder to) throws IOException {
        FileSystemUtils.copyRecursively(RELEASED.resolve(released), to.path());
        return to;
    }

    private static void add(List<String> lines, String kind, String pattern, String text) {
        Pattern.compile(pattern).matcher(text).results().forEach(found -> lines.add(kind + ": " + found.group(1)));
    }

    private static Stream<String> javap(String level, String type) {
        StringWriter text = new StringWriter();
        String classPath = ProjectUnderTest.ARTIFACTS.keySet().stream()
                .map(module -> classes(module).toString())
                .collect(Collectors.joining(File.pathSeparator));
        ToolProvider.findFirst("javap")
                .orElseThrow()
                .run(new PrintWriter(text), new PrintWriter(text), level, "-cp", classPath, type);
        return text.toString().lines().map(line -> line.strip().replaceFirst(" \\{$", ""));
    }

    private static Path classes(String module) {
        return CHECKOUT.root().resolve(module).resolve("target/classes");
    }
}
