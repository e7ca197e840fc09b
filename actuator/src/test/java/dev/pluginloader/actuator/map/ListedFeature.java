package dev.pluginloader.actuator.map;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureStatus;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;

/** A feature with just what the map draws. */
record ListedFeature(
        String name,
        FeatureStatus status,
        Optional<String> reason,
        List<String> dependsOn,
        Optional<Feature.Source> source,
        Optional<Feature.Startup> startup)
        implements Feature {

    @Override
    public Optional<Throwable> failure() {
        return Optional.empty();
    }

    @Override
    public boolean required() {
        return false;
    }

    @Override
    public List<String> packages() {
        return List.of();
    }

    @Override
    public List<Feature.Bean> beans() {
        return List.of();
    }

    @Override
    public List<PropertySource<?>> propertySources() {
        return List.of();
    }

    @Override
    public List<UnmatchedCondition> unmatchedConditions() {
        return List.of();
    }

    @Override
    public List<String> dependencies() {
        return List.of();
    }

    @Override
    public List<String> warnings() {
        return List.of();
    }

    @Override
    public boolean supplies(String path) {
        return false;
    }

    @Override
    public Optional<Standalone> standalone() {
        return Optional.empty();
    }

    @Override
    public Optional<ConfigurableEnvironment> environment() {
        return Optional.empty();
    }

    record From(String repository, Optional<String> ref, Optional<String> commit) implements Feature.Source {}

    record Started(Duration offset, Duration duration) implements Feature.Startup {}

    @Override
    public List<String> accepted() {
        return List.of();
    }
}
