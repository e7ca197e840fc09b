package dev.pluginloader.processor.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.maven.eventspy.AbstractEventSpy;
import org.eclipse.aether.RepositoryEvent;
import org.eclipse.aether.repository.WorkspaceRepository;

/** Runs beside {@link OwnBuildReporter}, and tells of any snapshot, which may be another in the next build. */
final class SnapshotSpy extends AbstractEventSpy {

    @Override
    public void onEvent(Object event) throws IOException {
        if (event instanceof RepositoryEvent resolved
                && resolved.getType() == RepositoryEvent.EventType.ARTIFACT_RESOLVED
                && resolved.getArtifact().isSnapshot()
                && !(resolved.getRepository() instanceof WorkspaceRepository)) {
            Files.writeString(
                    Path.of(
                            Objects.requireNonNull(
                                    resolved.getSession().getUserProperties().get("pluginloader.work")),
                            "unrepeatable"),
                    "");
        }
    }
}
