package dev.pluginloader.gradle.internal;

import org.gradle.api.DefaultTask;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/** Tells what a new lock would bring to each feature, and changes nothing. */
@UntrackedTask(because = "It asks Git servers")
public abstract class OutdatedTask extends DefaultTask {

    @Internal
    public abstract Property<Setup> getSetup();

    @TaskAction
    public void tell() {
        Setup setup = getSetup().get();
        ImportStepsLoader.run(setup, steps -> steps.outdated(setup));
    }
}
