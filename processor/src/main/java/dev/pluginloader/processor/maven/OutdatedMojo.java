package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.importing.Updates;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Tells what a new lock would bring to each feature, and changes nothing. */
@Mojo(name = "outdated", threadSafe = true)
public final class OutdatedMojo extends HostMojo {

    /** Called by Maven. */
    public OutdatedMojo() {}

    @Override
    void run(MavenHost host) throws IOException {
        new Updates(host.host(), host.settings(), host.registry(), new MavenLog()).outdated("");
    }
}
