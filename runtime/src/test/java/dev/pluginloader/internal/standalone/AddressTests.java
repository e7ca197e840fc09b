package dev.pluginloader.internal.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import java.io.IOException;
import java.nio.file.Path;
import kit.StandaloneHost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The host reads the features' context paths beside its own start, and has them before it serves a request. */
class AddressTests {

    private static final String FILE = "application.properties";

    @TempDir
    Path folder;

    @Test
    void aLazyFeatureIsServedWhereItsOwnFileSays() throws IOException {
        try (StandaloneHost host = new StandaloneHost(folder)
                .feature("one", "lazy=true")
                .file("one", FILE, "server.servlet.context-path=/shop", "colour=red")
                .start()) {
            assertThat(host.get("/one/property?name=colour").statusCode()).isEqualTo(404);
            assertThat(host.get("/shop/property?name=colour").body()).isEqualTo("red");
        }
    }

    @Test
    void twoLazyFeaturesWhoseFilesNameOnePathStopTheHost() throws IOException {
        try (StandaloneHost host = new StandaloneHost(folder)
                .feature("one", "lazy=true")
                .file("one", FILE, "server.servlet.context-path=/shop")
                .feature("two", "lazy=true")
                .file("two", FILE, "server.servlet.context-path=/shop/cart")) {
            assertThatException().isThrownBy(host::start).withMessageContainingAll("'one'", "'two'", "/shop/cart");
        }
    }
}
