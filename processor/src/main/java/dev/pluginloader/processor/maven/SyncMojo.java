package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.importing.ImportPlan;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.toolchain.ToolchainManager;
import org.jspecify.annotations.Nullable;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Brings the features up to date, and has the host compiled again if, and only if, one of them has changed. */
@Mojo(name = "sync", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
public final class SyncMojo extends HostMojo {

    /** Tells Eclipse of the files that the goal has written. */
    @Inject
    private @Nullable BuildContext editorFiles;

    @Inject
    private @Nullable ToolchainManager toolchains;

    /** Called by Maven. */
    public SyncMojo() {}

    @Override
    void run(MavenHost maven) throws IOException {
        Object planned = project().getContextValue(FeatureExtension.PLAN);
        if (planned instanceof MavenImport current) {
            current.write(maven.javac(toolchainJavac()));
        } else if (planned instanceof EditorImport editor) {
            ImportPlan plan = editor.plan(maven);
            maven.write(plan, maven.writer(Optional.empty()));
            Objects.requireNonNull(editorFiles)
                    .refresh(maven.sourceRoots().folder().toFile());
            editor.requireSameLibraries(plan);
        } else if (planned instanceof BuildException failed) {
            throw new BuildException(failed.getMessage() + "\nThen reload the Maven project.", failed);
        } else if (FeatureExtension.isDeclaredIn(project()) && maven.locks()) {
            throw new BuildException(
                    "The features' libraries are settled before the first goal runs, so one run cannot both lock and build.\n"
                            + "Run 'mvn pluginloader:lock' on its own, and then build.");
        } else {
            maven.write(maven.plan(Map.of()), maven.writer(toolchainJavac()));
        }
    }

    private Optional<Path> toolchainJavac() {
        return Optional.ofNullable(Objects.requireNonNull(toolchains).getToolchainFromBuildContext("jdk", session()))
                .map(jdk -> jdk.findTool("javac"))
                .map(Path::of);
    }
}
