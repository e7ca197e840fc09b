package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.importing.Updates;
import java.io.IOException;
import java.util.Objects;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Writes {@code pluginloader.lock} with the commit that each Git feature's branch or tag names now. */
@Mojo(name = "lock", threadSafe = true)
public final class LockMojo extends HostMojo {

    /** The one feature to update. By default, all. */
    @Parameter(property = "pluginloader.lock.feature")
    private @Nullable String feature;

    /** Called by Maven. */
    public LockMojo() {}

    @Override
    void run(MavenHost host) throws IOException {
        new Updates(host.host(), host.settings(), host.registry(), new MavenLog())
                .lock(Objects.requireNonNullElse(feature, ""));
    }
}
