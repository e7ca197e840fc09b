package dev.pluginloader.gradle;

import dev.pluginloader.gradle.internal.Wiring;
import javax.inject.Inject;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.configuration.BuildFeatures;
import org.gradle.api.flow.FlowProviders;
import org.gradle.api.flow.FlowScope;
import org.gradle.api.plugins.JavaPlugin;

/** Imports the features that a host lists under {@code pluginloader.features}, with their libraries and processors. */
public final class PluginloaderPlugin implements Plugin<Project> {

    private final BuildFeatures features;
    private final FlowScope flows;
    private final FlowProviders results;

    /** Called by Gradle. */
    @Inject
    public PluginloaderPlugin(BuildFeatures features, FlowScope flows, FlowProviders results) {
        this.flows = flows;
        this.results = results;
        this.features = features;
    }

    @Override
    public void apply(Project project) {
        project.getPluginManager().apply(JavaPlugin.class);
        new Wiring(project, features.getConfigurationCache().getActive().get(), flows, results).apply();
    }
}
