package dev.pluginloader.internal.shared.classpath;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.MergedRefusal;
import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.plan.Descriptor;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import java.net.URL;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** Hides from the host the libraries and files that only standalone features, or features that are off, have brought. */
public final class HostView implements ClassPathView.Rule {

    private static final Log logger = LogFactory.getLog(FeatureManager.class);

    private final Map<String, Descriptor> descriptors;
    private final ClassPathView view;
    private final Predicate<URL> ofHost;
    private final boolean inTest;
    private volatile Jars jars = new Jars(Set.of());
    private volatile Set<String> files = Set.of();
    private volatile List<String> folders = List.of();
    private Set<String> loaded = Set.of();

    private HostView(Map<String, Descriptor> descriptors, ClassLoader loader) {
        this.descriptors = descriptors;
        this.view = new ClassPathView("host", loader, this);
        this.ofHost = amongClassesOf(loader);
        this.inTest = ClassUtils.isPresent("org.springframework.test.context.TestContext", loader);
        load(name -> true);
    }

    /** Returns nothing for a host whose features have brought nothing that could be hidden. */
    public static Optional<HostView> of(Map<String, Descriptor> descriptors, ClassLoader loader) {
        return descriptors.values().stream().anyMatch(HostView::bringsAnything)
                ? Optional.of(new HostView(descriptors, loader))
                : Optional.empty();
    }

    /** Returns the view that a host runs under, if any. */
    public static Optional<HostView> of(ConfigurableListableBeanFactory host) {
        return Optional.ofNullable((HostView) host.getSingleton(HostView.class.getName()));
    }

    public ClassPathView classLoader() {
        return view;
    }

    /** Shows what these features have brought, unless they are standalone. */
    public void load(Predicate<String> feature) {
        loaded = descriptors.values().stream()
                .filter(built -> !built.isStandalone() && feature.test(built.name()))
                .map(Descriptor::name)
                .collect(Collectors.toSet());
        Set<String> hidden = onlyOfOthers(DescriptorList.ADDED_JARS);
        if (inTest) {
            descriptors
                    .values()
                    .forEach(built -> built.list(DescriptorList.TEST_JARS).forEach(hidden::remove));
        }
        jars = new Jars(hidden);
        files = onlyOfOthers(DescriptorList.SHARED_RESOURCES);
        folders = loaded.stream()
                .filter(name -> bringsLoggingOrBanner(Objects.requireNonNull(descriptors.get(name))))
                .sorted()
                .map(name -> PrivatePaths.folderOf(name) + PrivatePaths.HOST_LOGGING_AND_BANNER)
                .toList();
    }

    /** Hides the files of a feature that has failed. Its libraries stay: a failure must not take security away. */
    public synchronized void withdraw(String feature) {
        loaded = loaded.stream().filter(name -> !name.equals(feature)).collect(Collectors.toSet());
        files = onlyOfOthers(DescriptorList.SHARED_RESOURCES);
    }

    private static boolean bringsLoggingOrBanner(Descriptor built) {
        return built.list(DescriptorList.RESOURCES).stream()
                .anyMatch(path -> path.startsWith(PrivatePaths.HOST_LOGGING_AND_BANNER));
    }

    @Override
    public List<String> folders() {
        return folders;
    }

    @Override
    public boolean showsFound(URL location) {
        return !jars.contain(location) && (files.isEmpty() || ClassPathView.Rule.super.showsFound(location));
    }

    private Set<String> onlyOfOthers(DescriptorList field) {
        Set<String> items = new HashSet<>();
        descriptors.values().forEach(built -> items.addAll(built.list(field)));
        loaded.forEach(name ->
                Objects.requireNonNull(descriptors.get(name)).list(field).forEach(items::remove));
        return items;
    }

    public Jars hiddenJars() {
        return jars;
    }

    public boolean hidesFile(Predicate<String> path) {
        return files.stream().anyMatch(path);
    }

    public boolean hidesNothing() {
        return jars.names().isEmpty() && files.isEmpty();
    }

    @Override
    public boolean shows(String path, URL location) {
        return !jars.contain(location) && !(files.contains(path) && ofHost.test(location));
    }

    /** Returns what tells the files among the host's classes. Boot packages those in a folder of its jar, but for {@code META-INF}. */
    public static Predicate<URL> amongClassesOf(ClassLoader host) {
        String ownJar = Jars.nameOf(Objects.requireNonNull(host.getResource(PrivatePaths.INDEX)));
        return location -> List.of("", ownJar).contains(Jars.nameOf(location));
    }

    @Override
    public boolean showsAllClasses() {
        return jars.names().isEmpty();
    }

    /** Returns whether a feature adds a library or a file to the host's class path. */
    public static boolean bringsAnything(Descriptor built) {
        return !built.list(DescriptorList.ADDED_JARS).isEmpty()
                || !built.list(DescriptorList.SHARED_RESOURCES).isEmpty()
                || bringsLoggingOrBanner(built);
    }

    /** Says which libraries are hidden since a merged feature is off. */
    public void report() {
        hiddenByFeature().forEach((built, own) -> {
            if (!built.isStandalone()) {
                logger.info(
                        "Feature '%s' is off, and so are the libraries that it brought, with their auto-configurations: %s"
                                .formatted(built.name(), String.join(", ", own.names())));
            }
        });
    }

    /** Refuses libraries that cannot be hidden, and a server that has lost its security with a feature. */
    public List<Refusal> refusals(ApplicationContext host) {
        List<Refusal> refusals = new ArrayList<>();
        hiddenByFeature().forEach((built, own) -> {
            if (!Jars.haveTheirNames(view.getParent())) {
                refusals.add(new Refusal(
                        built.name(),
                        MergedRefusal.LIBRARIES_STAY_ACTIVE,
                        "The libraries of feature '%s' would stay active in the host, with their auto-configurations, because the host's jars were merged or renamed."
                                .formatted(built.name()),
                        "Package the host with Spring Boot's plugin."));
            } else if (!built.isStandalone()
                    && own.anyStartsWith("spring-security-config-", "spring-security-web-")
                    && SpringInternals.isA(host, "WebServerApplicationContext")) {
                refusals.add(
                        new Refusal(
                                built.name(),
                                MergedRefusal.SECURITY_SWITCHED_OFF,
                                "Feature '%s' is not loaded, and it brought Spring Security, so no request to the host would be checked."
                                        .formatted(built.name()),
                                "Load it, which takes pluginloader.enabled=true, or declare the security starter in the host."));
            }
        });
        return refusals;
    }

    /** A module that is imported for several features counts with each of them. */
    private Map<Descriptor, Jars> hiddenByFeature() {
        Map<Descriptor, Jars> hidden = new LinkedHashMap<>();
        List<Descriptor> modules = descriptors.values().stream()
                .filter(built -> !built.list(DescriptorList.NEEDED_BY).isEmpty())
                .toList();
        for (Descriptor built : descriptors.values()) {
            Set<String> own = Stream.concat(
                            Stream.of(built),
                            modules.stream()
                                    .filter(module -> module.list(DescriptorList.NEEDED_BY)
                                            .contains(built.name())))
                    .flatMap(part -> part.list(DescriptorList.ADDED_JARS).stream())
                    .filter(jars.names()::contains)
                    .collect(Collectors.toCollection(TreeSet::new));
            if (!own.isEmpty() && !modules.contains(built)) {
                hidden.put(built, new Jars(own));
            }
        }
        return hidden;
    }
}
