package dev.pluginloader.gradle.internal;

import java.io.File;
import java.util.List;
import java.util.Map;
import org.gradle.api.Project;
import org.jspecify.annotations.Nullable;

/** The steps of an import, in types that both sides of the {@link ImportStepsLoader} know. */
public interface ImportSteps {

    /** Fetches the features, and settles their libraries with the project's. */
    Decision decide(Setup setup, Project project);

    /** Whether the features as they are now would lead to the same decision. */
    boolean stillHolds(Setup setup, RecordedPlan recorded);

    /**
     * Writes the features' sources and resources.
     *
     * @param release the Java release that the host compiles for
     * @param javac the executable of the host's toolchain
     * @param packaged the coordinates that the run-time class path has for each {@code group:artifact}
     */
    void write(
            Setup setup,
            RecordedPlan recorded,
            List<File> sourceFolders,
            int release,
            @Nullable File javac,
            Map<String, String> packaged);

    /** Logs each line of the failure that names the copy of a source, with the original in its place. */
    void traceErrors(Setup setup, Throwable failure);

    /** Runs a goal for one feature, or for all if the name is empty. */
    void run(GoalTask.Goal goal, Setup setup, @Nullable RecordedPlan recorded, String feature);
}
