package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.importing.FeatureTests;
import dev.pluginloader.processor.internal.importing.ImportPlanner;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Runs the features' own tests, with the library versions that they get in this host. */
@Mojo(name = "test", threadSafe = true)
public final class TestMojo extends HostMojo {

    /** The one feature to test. By default, all. */
    @Parameter(property = "pluginloader.test.feature")
    private @Nullable String feature;

    /** Called by Maven. */
    public TestMojo() {}

    @Override
    void run(MavenHost host) throws IOException {
        MavenLog log = new MavenLog();
        new FeatureTests(new ImportPlanner(host.host(), host.settings(), host, log, Map.of()), host, log)
                .run(Objects.requireNonNullElse(feature, ""));
    }
}
