package dev.pluginloader.internal.merged;

import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.checks.UnmatchedConditions;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.merged.export.Export;
import dev.pluginloader.internal.merged.export.Exports;
import dev.pluginloader.internal.plan.NotLoadedReason;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.shared.status.FeatureState;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;

/** A merged feature, with its context once it has one. */
public final class MergedFeature extends FeatureState {

    /** Ends the name under which the host starts and stops a lifecycle bean of a feature that can be withdrawn. */
    public static final String LIFECYCLE_GUARD_SUFFIX = "#lifecycle";

    private final MergedHost host;
    private final Exports exports;
    private volatile @Nullable FeatureContext context;

    MergedFeature(PlannedFeature plan, @Nullable NotLoadedReason why, MergedHost host, Exports exports) {
        super(plan, why);
        this.host = host;
        this.exports = exports;
    }

    /** Returns the context, also after a failure has closed it. */
    public Optional<FeatureContext> context() {
        return Optional.ofNullable(context);
    }

    public Collection<Export> allBeans() {
        return context().map(exports::of).orElse(List.of());
    }

    public void define(FeatureContext defined) {
        context = defined;
    }

    /** A feature that was never built is a mistake in the set-up, also where the feature is optional. */
    public void requireClasses() {
        if (source().isEmpty()
                && packages().stream().noneMatch(name -> host.hasFile(name.replace('.', '/') + "/**/*.class"))) {
            throw new FeatureException(
                    "Feature '%s' is listed, but it has no descriptor and there are no classes in its packages %s."
                            .formatted(name(), packages()),
                    """
                    With Maven, declare the plugin dev.pluginloader:pluginloader-processor with <extensions>true</extensions>, \
                    or put it on the annotationProcessorPaths of maven-compiler-plugin (JDK 23 and later run no processor \
                    by default). With Gradle, apply the plugin dev.pluginloader. Then make a clean build. \
                    For a feature that is a plain jar, add the dependency and name its packages.""");
        }
    }

    @Override
    public Optional<Standalone> standalone() {
        return Optional.empty();
    }

    @Override
    public Optional<ConfigurableEnvironment> environment() {
        return context().filter(FeatureContext::isActive).map(FeatureContext::getEnvironment);
    }

    @Override
    public List<Bean> beans() {
        return allBeans().stream()
                .<Bean>map(export -> new BeanView(export, host))
                .toList();
    }

    @Override
    public List<PropertySource<?>> propertySources() {
        return context().map(own -> own.properties().ownSources()).orElse(plan().properties());
    }

    @Override
    public List<UnmatchedCondition> unmatchedConditions() {
        return context()
                .filter(FeatureContext::isActive)
                .map(UnmatchedConditions::of)
                .orElse(List.of());
    }
}
