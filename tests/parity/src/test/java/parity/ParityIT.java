package parity;

import static org.assertj.core.api.Assertions.assertThat;

import harness.Command;
import harness.Folder;
import harness.ProjectUnderTest;
import harness.Toolchain;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Runs the suite in a Maven of its own, since a reactor cannot use a build extension that it builds. */
class ParityIT {

    @Test
    void mergedFeaturesBehaveAsTheFlatApplicationDoes() throws Exception {
        runSuite("boot4");
    }

    @Test
    @Tag("slow")
    void andSoTheyDoOnBoot3() throws Exception {
        runSuite("boot3");
    }

    private static void runSuite(String module) throws Exception {
        Toolchain tools = Toolchain.ofThisBuild(Folder.fresh(Path.of("target/it")));
        new ProjectUnderTest(Path.of("../..")).copyArtifactsTo(tools.repository());
        Command maven = tools.mvn(new Folder(Path.of(module)), "test").withVariable("MAVEN_OPTS", Toolchain.QUICK_JVM);

        String log = (Boolean.getBoolean("skipChecks") ? maven.with("-DskipChecks") : maven)
                .attempt()
                .succeeds();

        assertThat(log).containsPattern("Tests run: \\d{3,}, Failures: 0, Errors: 0, Skipped: 0\\R");
    }
}
