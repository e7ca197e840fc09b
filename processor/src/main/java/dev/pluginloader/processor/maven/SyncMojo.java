package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.BuildLog;
import dev.pluginloader.processor.internal.Host;
import dev.pluginloader.processor.internal.Settings;
import dev.pluginloader.processor.internal.importing.Sync;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Brings the features up to date, and has the host compiled again if, and only if, one of them has changed. */
@Mojo(name = "sync", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
public final class SyncMojo extends HostMojo {

    /** Called by Maven. */
    public SyncMojo() {}

    @Override
    void run(Host host, Settings settings, BuildLog log) throws IOException {
        Sync sync = Sync.run(host, settings, log);
        Path sourceRoot = Path.of(project().getBuild().getDirectory(), "generated-sources", "pluginloader");
        sync.handOver(sourceRoot, compilerConfiguration());
        project().addCompileSourceRoot(sourceRoot.toString());
        project()
                .getResources()
                .forEach(resource -> sync.resourcesMergedWithHost().forEach(resource::addExclude));
    }
}
