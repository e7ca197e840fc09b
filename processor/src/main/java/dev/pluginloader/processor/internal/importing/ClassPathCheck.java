package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.processor.internal.BuildException;
import dev.pluginloader.processor.internal.BuildLog;
import dev.pluginloader.processor.internal.Host;
import dev.pluginloader.processor.internal.Names;
import dev.pluginloader.processor.internal.configuration.Entry;
import dev.pluginloader.processor.internal.source.Checkout;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.PackageElement;
import javax.lang.model.util.Elements;
import javax.tools.StandardLocation;

/** Finds what features need and the host's class path lacks, before the compiler meets it once for each use. */
public final class ClassPathCheck {

    private static final int SHOWN_IMPORTS = 5;
    private static final Pattern BOOT_JAR = Pattern.compile("spring-boot-(\\d+)\\.[^/]*jar");

    private final JavaSources sources;
    private final Host host;
    private final ProcessingEnvironment environment;
    private final Set<String> sourcePackages = new HashSet<>(Set.of("generated"));
    private final Map<String, Boolean> resolvable = new HashMap<>();

    public ClassPathCheck(JavaSources sources, Set<String> hostTypes, Host host, ProcessingEnvironment environment) {
        this.sources = sources;
        this.host = host;
        this.environment = environment;
        sources.all().forEach(source -> sourcePackages.add(source.packageName()));
        hostTypes.forEach(type -> sourcePackages.add(Names.qualifier(type)));
    }

    public void check(List<Checkout> checkouts, BuildLog log) throws IOException {
        List<String> problems = new ArrayList<>();
        for (Checkout checkout : checkouts) {
            Pom pom = Pom.of(checkout);
            pom.bootVersion().ifPresent(version -> checkBootVersion(checkout.entry(), version, log));
            checkGenerators(checkout.entry(), log);
            checkFolders(checkout.entry(), pom, log);
            problems.addAll(unresolved(checkout.entry(), pom));
        }
        BuildException.throwIfAny(problems);
    }

    private List<String> unresolved(Entry entry, Pom pom) throws IOException {
        Map<String, String> problems = new TreeMap<>();
        Map<String, String> missing = new TreeMap<>();
        for (JavaSource source : sources.of(entry)) {
            for (JavaSource.Import statement : source.imports()) {
                if (!resolvable.computeIfAbsent(statement.name(), name -> resolves(statement))) {
                    String place = source.path() + ":" + statement.line();
                    String packageName = packageOf(statement.name());
                    sources.whoLeftOut(packageName)
                            .ifPresentOrElse(
                                    owner -> problems.putIfAbsent(
                                            packageName,
                                            entry.at(
                                                    "packages",
                                                    place + " imports " + statement.name()
                                                            + ", but packages filters out " + packageName
                                                            + "\nAdd it to the packages of feature '" + owner.name()
                                                            + "'.")),
                                    () -> missing.putIfAbsent(statement.name(), place));
                }
            }
        }
        List<String> all = new ArrayList<>(problems.values());
        if (!missing.isEmpty()) {
            all.add(entry.at("repository", describe(missing) + advice(pom)));
        }
        return all;
    }

    /** A package with sources counts as complete, since another processor may yet add types to it. */
    private boolean resolves(JavaSource.Import statement) {
        Elements elements = environment.getElementUtils();
        String name = statement.name();
        String packageName = packageOf(name);
        if (sourcePackages.contains(packageName)
                || (sourcePackages.contains(Names.qualifier(name)) && !statement.onDemand())
                || elements.getTypeElement(name) != null) {
            return true;
        }
        PackageElement found = statement.onDemand() ? elements.getPackageElement(name) : null;
        return found != null && !found.getEnclosedElements().isEmpty();
    }

    private static String packageOf(String name) {
        return name.replaceFirst("\\.\\p{Lu}.*", "");
    }

    private static String describe(Map<String, String> missing) {
        StringBuilder text = new StringBuilder("its sources import what the host's class path lacks:\n");
        missing.entrySet().stream()
                .limit(SHOWN_IMPORTS)
                .forEach(each -> text.append("  " + each.getKey() + " (" + each.getValue() + ")\n"));
        return text + (missing.size() > SHOWN_IMPORTS ? "  and " + (missing.size() - SHOWN_IMPORTS) + " more\n" : "");
    }

    private String advice(Pom pom) throws IOException {
        Pom hostPom = Pom.of(host);
        String dependencies = lacking(pom.dependencies(), hostPom.dependencies());
        if (dependencies.isEmpty()) {
            return "Add the dependency or the feature that has these types to the host, or check its version there.";
        }
        String boms = lacking(pom.boms(), hostPom.boms());
        return "The feature's pom has these dependencies, which the host's does not. Add them to the host's pom.xml:\n"
                + dependencies
                + (boms.isEmpty()
                        ? ""
                        : "\nIt takes versions from these. Add them to the host's dependencyManagement:\n" + boms);
    }

    private static String lacking(List<Dependency> wanted, List<Dependency> present) {
        return wanted.stream()
                .filter(dependency -> !dependency.isAmong(present))
                .map(Dependency::toXml)
                .collect(Collectors.joining())
                .strip();
    }

    private void checkGenerators(Entry entry, BuildLog log) {
        for (Generator generator : Generator.values()) {
            if (generator.isUsedBy(sources.of(entry)) && !generator.isPresent()) {
                log.warn(entry.at(
                        "repository",
                        "its sources need the annotation processor " + generator.coordinates()
                                + ".\nAdd it to the host's annotationProcessorPaths."));
            }
        }
    }

    private static void checkFolders(Entry entry, Pom pom, BuildLog log) {
        List<String> folders = pom.otherFolders();
        if (!folders.isEmpty()) {
            log.warn(
                    entry.at(
                            "repository",
                            "its pom also takes files from " + String.join(", ", folders)
                                    + ", and those are not imported.\nMove its sources to src/main/java and its resources to src/main/resources."));
        }
    }

    private void checkBootVersion(Entry entry, String version, BuildLog log) {
        hostBootMajor()
                .filter(major -> !version.startsWith(major + "."))
                .ifPresent(major -> log.warn(entry.at(
                        "repository",
                        "it was written for Spring Boot " + version + ", and the host is on Spring Boot " + major
                                + ".\nIf it does not compile or start, use a ref of it that matches the host.")));
    }

    private Optional<String> hostBootMajor() {
        try {
            URI location = environment
                    .getFiler()
                    .getResource(StandardLocation.CLASS_PATH, "org.springframework.boot", "SpringBootVersion.class")
                    .toUri();
            return BOOT_JAR.matcher(location.toString())
                    .results()
                    .map(found -> found.group(1))
                    .findFirst();
        } catch (IOException | IllegalArgumentException bootIsNotVisible) {
            return Optional.empty();
        }
    }
}
