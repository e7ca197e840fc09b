package dev.pluginloader.gradle.internal;

import org.gradle.api.flow.BuildWorkResult;
import org.gradle.api.flow.FlowAction;
import org.gradle.api.flow.FlowParameters;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Input;

/** Repeats the errors of a failed compilation with the features' own files in place of their copies. */
public abstract class CompileErrors implements FlowAction<CompileErrors.Parameters> {

    /** The host, and how its build has ended. */
    public interface Parameters extends FlowParameters {
        @Input
        Property<Setup> getSetup();

        @Input
        Property<BuildWorkResult> getResult();
    }

    @Override
    public void execute(Parameters parameters) {
        parameters
                .getResult()
                .get()
                .getFailure()
                .ifPresent(failure -> ImportStepsLoader.run(
                        parameters.getSetup().get(),
                        steps -> steps.traceErrors(parameters.getSetup().get(), failure)));
    }
}
