package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.processor.internal.buildtool.HostBuild;
import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.checkout.FetchedSources;
import dev.pluginloader.processor.internal.steps.checkout.Tree;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.libraries.FeatureLibraries;
import dev.pluginloader.processor.internal.steps.ownbuild.OwnBuild;
import dev.pluginloader.processor.internal.steps.ownbuild.OwnTests;
import dev.pluginloader.processor.internal.steps.packaging.JarWriter;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import dev.pluginloader.processor.internal.support.text.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Runs the features' own tests as they would fare in this host: on its library versions, and with each other. */
public final class FeatureTests {

    private final ImportPlan plan;
    private final HostLibraries ofHost;
    private final OwnBuild build;
    private final Map<String, Map<String, Path>> packed = new HashMap<>();

    public FeatureTests(ImportPlanner planner, HostBuild host, BuildLog log) throws IOException {
        this.plan = planner.plan();
        this.ofHost = host.libraries(plan.replaced());
        this.build = new OwnBuild(planner.host(), plan.entries().withoutTokens(planner.settings()), log);
    }

    /** Tests one feature, or all if the name is empty, and fails at the end if one of them does. */
    public void run(String only) throws IOException {
        Path results = build.host().workFolder().resolve("tests");
        List<ImportEntry> chosen = plan.entries().named(only);
        List<String> table = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        OutputFiles.deleteTree(results);
        for (ImportedFeature feature : plan.features().stream()
                .filter(each -> chosen.contains(each.entry()))
                .toList()) {
            build.log().progress("Running the tests of feature " + feature.name());
            OwnTests.Result result;
            try {
                result = inHost(feature).run(results.resolve(feature.name()));
            } catch (BuildException ofAnotherFeature) {
                result = new OwnTests.Result(0, List.of(), ofAnotherFeature.getMessage());
            }
            table.add("  %-24s %s".formatted(feature.name(), summary(result)));
            if (!result.failed().isEmpty() || !result.error().isEmpty()) {
                List<String> changes = plan.libraries().of(feature).changes();
                problems.add("Feature '" + feature.name() + "' fails in this host"
                        + (result.failed().isEmpty()
                                ? ":\n" + result.error()
                                : ", in " + Names.abbreviate(result.failed()))
                        + "\nLibraries in other versions than its own: "
                        + (changes.isEmpty() ? "none" : String.join(", ", changes)));
            }
        }
        build.log()
                .info("The features' tests, with their logs and reports in " + results + "\n"
                        + String.join("\n", table));
        BuildException.throwIfAny(problems);
    }

    private static String summary(OwnTests.Result result) {
        if (!result.failed().isEmpty()) {
            return "FAILED: " + result.failed().size() + " of "
                    + (result.failed().size() + result.passed()) + " tests";
        }
        return !result.error().isEmpty()
                ? "FAILED: its build"
                : result.passed() == 0 ? "no tests" : result.passed() + " passed";
    }

    /** What only its tests use comes in the host's versions too, so that Spring's test support fits the rest. */
    private OwnTests inHost(ImportedFeature feature) throws IOException {
        Map<String, Path> jars = new TreeMap<>();
        List<Library> needed = new ArrayList<>();
        List<ImportedFeature> reached = new ArrayList<>(List.of(feature));
        for (int next = 0; next < reached.size(); next++) {
            ImportedFeature user = reached.get(next);
            plan.features().stream()
                    .filter(other -> !reached.contains(other) && needs(user, other))
                    .toList()
                    .forEach(reached::add);
        }
        for (ImportedFeature other : reached.subList(1, reached.size())) {
            jars.putAll(jarsOf(other));
            needed.addAll(librariesOf(other));
        }
        List<Library> versions = Stream.of(
                        ofHost.managed().values(),
                        ofHost.declared(),
                        plan.libraries().ofFeatures(),
                        librariesOf(feature))
                .flatMap(Collection::stream)
                .filter(library ->
                        library.type().equals("jar") && !library.version().isEmpty())
                .toList();
        FetchedSources checkout = plan.checkouts().stream()
                .filter(each -> each.entry().equals(feature.entry()))
                .findFirst()
                .orElseThrow();
        return new OwnTests(build, checkout, versions, jars, needed);
    }

    private List<Library> librariesOf(ImportedFeature feature) {
        FeatureLibraries share = plan.libraries().of(feature);
        return Stream.concat(share.closure().stream(), share.jars().keySet().stream())
                .filter(library -> library.type().equals("jar"))
                .toList();
    }

    /** The modules of its own checkout are built with it, unless its build takes them for libraries. */
    private static boolean needs(ImportedFeature feature, ImportedFeature other) {
        Tree tree = other.main().tree();
        boolean linked = feature.links().requires().contains(other.name())
                || feature.links().uses().contains(other.name())
                || feature.parts().stream().anyMatch(part -> part.tree().equals(tree));
        boolean named = feature.parts().stream()
                .flatMap(part -> part.build().needs().libraries().stream())
                .anyMatch(library -> library.name().equals(other.main().build().name()));
        return other.isListed()
                && (named || (linked && !tree.equals(feature.main().tree())));
    }

    /** Features that need each other in a circle find no jar, which their builds report. */
    private Map<String, Path> jarsOf(ImportedFeature feature) throws IOException {
        Map<String, Path> jars = packed.get(feature.name());
        if (jars != null) {
            return jars;
        }
        jars = new HashMap<>();
        packed.put(feature.name(), jars);
        build.log().progress("Packaging feature " + feature.name() + " for the tests of others");
        try {
            Path folder = build.host().workFolder().resolve("tests/_jars").resolve(feature.name());
            for (Map.Entry<String, Path> module : inHost(feature).pack(folder).entrySet()) {

                Path jar = Path.of(module.getValue() + ".jar");
                JarWriter.write(jar, OutputFiles.byPath(module.getValue()));
                jars.put(module.getKey(), jar);
            }
        } catch (BuildException ex) {
            packed.remove(
                    feature.name()); // The next feature that needs it must fail too, and not take a published jar.
            throw ex;
        }
        return jars;
    }
}
