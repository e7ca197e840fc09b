package dev.pluginloader.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.processor.fixture.Build;
import dev.pluginloader.processor.fixture.GitProject;
import dev.pluginloader.processor.fixture.Maven;
import dev.pluginloader.processor.fixture.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MavenIT extends Workspace {

    private static final String IDLE = "Nothing to compile";

    private static Maven maven;

    @BeforeAll
    static void install(@TempDir Path repository) throws IOException {
        maven = new Maven(repository);
    }

    @Test
    void syncCompilesAgainWhenABranchMovesAndOnlyThen() {
        GitProject feature = repository("billing");
        feature.resource("META-INF/services/java.lang.Runnable", "feature.Task\n");
        feature.commitVersion("one");
        host.features("repository: '" + feature.url() + "'")
                .file("pom.xml", Maven.hostPom(true, "-Werror"))
                .resource("META-INF/services/java.lang.Runnable", "host.Task\n")
                .java("package host; class User { com.acme.Version version; }");

        assertThat(maven.run(host, "compile").succeeds())
                .containsOnlyOnce("Feature billing: main at")
                .doesNotContain("SLF4J", "Exception", "\tat ", "[WARNING]");
        assertThat(maven.run(host, "compile").succeeds()).contains(IDLE);
        assertThat(host.read("target/classes/META-INF/services/java.lang.Runnable"))
                .isEqualTo("host.Task\nfeature.Task\n");

        String second = feature.commitVersion("two");
        assertThat(maven.run(host, "compile").succeeds()).doesNotContain(IDLE);
        Build build = new Build(true, "", host.root.resolve("target/classes"));
        assertThat(build.constant("com.acme.Version", "TEXT")).isEqualTo("two");
        assertThat(build.text("Billing", "COMMIT")).isEqualTo(second);
    }
}
