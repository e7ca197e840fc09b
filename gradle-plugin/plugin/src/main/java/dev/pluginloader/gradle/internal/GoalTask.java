package dev.pluginloader.gradle.internal;

import org.gradle.api.DefaultTask;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;
import org.gradle.api.tasks.options.Option;

/** Does for all features, or for one, what a goal of the Maven plugin does. */
@UntrackedTask(because = "It asks Git servers, or runs the builds of features")
public abstract class GoalTask extends DefaultTask {

    public enum Goal {
        LOCK,
        OUTDATED,
        TEST
    }

    @Internal
    public abstract Property<Goal> getGoal();

    @Internal
    public abstract Property<Setup> getSetup();

    /** Only the tests need one. */
    @Internal
    public abstract Property<RecordedPlan> getRecordedPlan();

    @Internal
    @Option(option = "feature", description = "The one feature to take. By default, all.")
    public abstract Property<String> getFeature();

    @TaskAction
    public void run() {
        Setup setup = getSetup().get();
        ImportStepsLoader.run(
                setup,
                steps -> steps.run(
                        getGoal().get(),
                        setup,
                        getRecordedPlan().getOrNull(),
                        getFeature().getOrElse("")));
    }
}
