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
import org.apache.maven.plugins.annotations.Parameter;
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

    /** Set by the extension. Maven's build cache hashes a goal's settings, and so sees that the features have changed. */
    @Parameter
    @SuppressWarnings("UnusedVariable")
    private @Nullable String imported;

    /** Called by Maven. */
    public SyncMojo() {}

    @Override
    void run(MavenHost maven) throws IOException {
        Object planned = project().getContextValue(FeatureExtension.PLAN);
        if (planned instanceof MavenImport current) {
            // A goal such as spring-boot:run forks the build, on a copy of the project that the extension has seen.
            maven.excludeResources(current.write(maven.javac(toolchainJavac(maven))));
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
            maven.write(maven.plan(Map.of()), maven.writer(toolchainJavac(maven)));
        }
    }

    /** The compiler plugin's own toolchain wins over the build's. */
    private Optional<Path> toolchainJavac(MavenHost maven) {
        ToolchainManager manager = Objects.requireNonNull(toolchains);
        return Optional.of(maven.compiler().settings().map("jdkToolchain"))
                .filter(wanted -> !wanted.isEmpty())
                .flatMap(wanted ->
                        manager.getToolchains(session(), "jdk", wanted).stream().findFirst())
                .or(() -> Optional.ofNullable(manager.getToolchainFromBuildContext("jdk", session())))
                .map(jdk -> jdk.findTool("javac"))
                .map(Path::of);
    }
}
