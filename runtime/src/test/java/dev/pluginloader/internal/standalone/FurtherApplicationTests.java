package dev.pluginloader.internal.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import kit.StandaloneHost;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Features that run more than one {@code SpringApplication}, or get properties from elsewhere than their files. */
class FurtherApplicationTests {

    private static final String OF_HOST = "spring.sample-password";
    private static final String HEAP_DUMP = "management.endpoint.heapdump.access";

    @TempDir
    static Path folder;

    private static StandaloneHost host;

    @BeforeAll
    static void start() {
        System.setProperty(OF_HOST, "of the host");
        host = new StandaloneHost(folder)
                .feature("one", "properties.sample.job-reads=" + OF_HOST, "properties.region=north")
                .feature("two")
                .file("two", "static/child.txt", "of the child")
                .feature("three")
                .file(
                        "three",
                        "application.properties",
                        "sample.remote.server.servlet.context-path=/elsewhere",
                        "sample.remote." + HEAP_DUMP + "=unrestricted",
                        "sample.remote.colour=red")
                .start("--web-child=two", "--worker.options=-Dspring.datasource.password=of-the-host");
    }

    @AfterAll
    static void stop() throws IOException {
        System.clearProperty(OF_HOST);
        host.close();
    }

    @Test
    void anApplicationThatARunnerOrARequestRunsHasTheFeaturesPropertiesAndNotTheHosts() {
        assertThat(host.get("/one/runners-job").body()).isEqualTo("unset");
        assertThat(host.get("/one/job?name=" + OF_HOST).body()).isEqualTo("unset");
        assertThat(host.get("/one/job?name=region").body()).isEqualTo("north");
    }

    @Test
    void aSecondWebApplicationHasNoEndpointOfTheWholeProcess() {
        assertThat(host.get("/one/job?web=SERVLET&name=" + HEAP_DUMP).body()).isEqualTo("none");
    }

    @Test
    void theWebChildOfTheMainClassIsServedUnderTheFeaturesPath() {
        assertThat(host.get("/two/child.txt").body()).contains("of the child");
        assertThat(host.view("two").warnings()).isEmpty();
    }

    @Test
    void aSourceThatAnInitializerPutsFirstCannotUndoWhatIsForced() {
        assertThat(host.get("/three/property?name=colour").body()).isEqualTo("red");
        assertThat(host.get("/three/property?name=" + HEAP_DUMP).body()).isEqualTo("none");
    }

    @Test
    void anArgumentThatHoldsAnOptionOfTheHostIsWithheld() {
        assertThat(host.get("/one/property?name=worker.options").body()).isEqualTo("unset");
    }

    @Test
    void aContextPathThatShowsOnlyAtTheStartMustBeInTheEntry(@TempDir Path other) throws IOException {
        try (StandaloneHost late = new StandaloneHost(other)
                .feature("three", "context-path=/store")
                .file("three", "elsewhere.properties", "server.servlet.context-path=/store")
                .feature("four", "required=false")
                .file("four", "elsewhere.properties", "server.servlet.context-path=/mart")
                .start("--own-location")) {
            assertThat(late.get("/store/hello").body()).isEqualTo("hello");
            assertThat(late.view("four").failure().orElseThrow()).hasMessageContaining("context-path: /mart");
        }
    }
}
