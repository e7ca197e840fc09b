package dev.pluginloader.gradle;

import dev.pluginloader.gradle.internal.Wiring;
import javax.inject.Inject;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.configuration.BuildFeatures;
import org.gradle.api.plugins.JavaPlugin;

/** Imports the features that a host lists under {@code pluginloader.features}, with their libraries and processors. */
public final class PluginloaderPlugin implements Plugin<Project> {

    private final BuildFeatures features;

    /** Called by Gradle. */
    @Inject
    public PluginloaderPlugin(BuildFeatures features) {
        this.features = features;
    }

    @Override
    public void apply(Project project) {
        project.getPluginManager().apply(JavaPlugin.class);
        new Wiring(project, features.getConfigurationCache().getActive().get()).apply();
    }
}
