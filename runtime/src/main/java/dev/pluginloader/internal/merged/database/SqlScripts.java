package dev.pluginloader.internal.merged.database;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.merged.postprocessors.UnsharedPostProcessor;
import dev.pluginloader.internal.shared.classpath.HostView;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.core.io.Resource;
import org.springframework.util.AntPathMatcher;
import org.springframework.util.function.ThrowingFunction;
import org.springframework.util.function.ThrowingSupplier;

/** Adds each loaded feature's SQL scripts to those that Boot runs, after the host's and in dependency order. */
public record SqlScripts(MergedHost host, Supplier<List<FeatureContext>> loaded) implements UnsharedPostProcessor {

    private static final String PREFIX = "spring.sql.init.";

    @Override
    public Object postProcessAfterInitialization(Object bean, String beanName) {
        if (beanName.startsWith("spring.sql.init-") && SpringInternals.isA(bean, "SqlInitializationProperties")) {
            BeanWrapperImpl properties = new BeanWrapperImpl(bean);
            for (String kind : List.of("schema", "data")) {
                List<String> ofHost = host.sets(PREFIX + kind + "-locations")
                        ? locations(Binder.get(host.environment()), kind).orElse(List.of())
                        : defaults(kind, host.environment())
                                .flatMap(this::notOfFeatures)
                                .toList();
                Set<String> seen = new HashSet<>();
                ofHost.stream()
                        .filter(location -> location.matches(".*\\*(?!:).*"))
                        .flatMap(this::matchesOf)
                        .map(this::identityOf)
                        .forEach(seen::add);
                List<String> all = Stream.concat(
                                ofHost.stream(),
                                loaded.get().stream()
                                        .flatMap(feature -> scriptsOf(feature, kind, ofHost))
                                        .filter(location -> seen.add(identityOf(location))))
                        .toList();
                properties.setPropertyValue(kind + "Locations", all);
            }
        }
        return bean;
    }

    /** A pattern of the host's finds the features' scripts too. */
    private Stream<String> matchesOf(String pattern) {
        return Stream.of(ThrowingSupplier.of(() -> host.context().getResources(pattern.replaceFirst("^optional:", "")))
                        .get())
                .map(ThrowingFunction.of(script -> script.getURL().toString()));
    }

    /** A script that two features have alike runs once. */
    private String identityOf(String location) {
        Resource script = host.context().getResource(location);
        return script.isReadable()
                ? ThrowingSupplier.of(() -> script.getContentAsString(StandardCharsets.ISO_8859_1))
                        .get()
                : location;
    }

    private Stream<String> scriptsOf(FeatureContext feature, String kind, List<String> ofHost) {
        Binder own = feature.properties().ownBinder();
        if (own.bind(PREFIX + "mode", String.class).orElseGet(() -> "").equalsIgnoreCase("never")) {
            return Stream.empty();
        }
        Set<String> runByHost = ofHost.stream().map(MigrationFiles::pathOf).collect(Collectors.toSet());
        return locations(own, kind)
                .map(named -> named.stream()
                        .filter(location -> !runByHost.contains(MigrationFiles.pathOf(location)))
                        .flatMap(location -> inFolderOf(feature, location)))
                .orElseGet(() -> defaults(kind, feature.getEnvironment())
                        .filter(path -> feature.contents().resources().contains(path)
                                && !(runByHost.contains(path)
                                        && feature.feature()
                                                .described(DescriptorList.SHARED_RESOURCES)
                                                .contains(path)))
                        .map(path -> "classpath:" + feature.feature().resourceFolder() + path));
    }

    /** A script that is not in its folder is one that the host has replaced, or a library's. */
    private static Stream<String> inFolderOf(FeatureContext feature, String location) {
        AntPathMatcher matcher = new AntPathMatcher();
        List<String> own = feature.contents().resources().stream()
                .filter(path -> matcher.match(MigrationFiles.pathOf(location), path))
                .toList();
        return own.isEmpty()
                ? Stream.of(location)
                : own.stream().map(path -> "classpath:" + feature.feature().resourceFolder() + path);
    }

    /** The file at the root may be a copy of a feature's, for that feature's code to find. */
    private Stream<String> notOfFeatures(String path) {
        return host.catalog().isOfFeature(path)
                ? host.classLoader()
                        .resources(path)
                        .filter(HostView.amongClassesOf(host.classLoader()).negate())
                        .map(URL::toString)
                : Stream.of("optional:classpath*:" + path);
    }

    private static Optional<List<String>> locations(Binder binder, String kind) {
        return Optional.ofNullable(binder.bind(PREFIX + kind + "-locations", Bindable.listOf(String.class))
                .orElse(null));
    }

    private static Stream<String> defaults(String kind, Environment environment) {
        return Stream.of(kind + "-" + environment.getProperty(PREFIX + "platform", "all") + ".sql", kind + ".sql");
    }
}
