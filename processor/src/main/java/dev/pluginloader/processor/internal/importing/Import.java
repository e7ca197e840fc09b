package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.HostCompiler;
import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Registry;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.bytecode.ClassPlacement;
import dev.pluginloader.processor.internal.steps.bytecode.CompiledSources;
import dev.pluginloader.processor.internal.steps.bytecode.LinkageCheck;
import dev.pluginloader.processor.internal.steps.checkout.Checkout;
import dev.pluginloader.processor.internal.steps.checkout.Checkouts;
import dev.pluginloader.processor.internal.steps.checkout.Locking;
import dev.pluginloader.processor.internal.steps.checkout.git.Revision;
import dev.pluginloader.processor.internal.steps.config.Entries;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.descriptor.DescriptorDraft;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeatures;
import dev.pluginloader.processor.internal.steps.feature.ModuleBuilds;
import dev.pluginloader.processor.internal.steps.libraries.Libraries;
import dev.pluginloader.processor.internal.steps.libraries.Mediation;
import dev.pluginloader.processor.internal.steps.libraries.MissingLibraries;
import dev.pluginloader.processor.internal.steps.libraries.ProcessorPath;
import dev.pluginloader.processor.internal.steps.libraries.Processors;
import dev.pluginloader.processor.internal.steps.libraries.VersionWarnings;
import dev.pluginloader.processor.internal.steps.ownbuild.OwnBuild;
import dev.pluginloader.processor.internal.steps.packaging.FeaturePackager;
import dev.pluginloader.processor.internal.steps.resources.MergedResources;
import dev.pluginloader.processor.internal.steps.sources.ClassClashes;
import dev.pluginloader.processor.internal.steps.sources.ContextAssumptions;
import dev.pluginloader.processor.internal.steps.sources.JavaSource;
import dev.pluginloader.processor.internal.steps.sources.JavaSources;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import dev.pluginloader.processor.internal.support.report.DistinctLog;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One import, in two steps, since a build tool needs to know the libraries before it starts to build: {@link #plan}
 * reads and decides, and {@link #write} changes the host's output.
 */
public final class Import {

    private final HostModule host;
    private final Settings settings;
    private final HostBuild build;
    private final BuildLog log;
    private final Map<String, Revision> taken;
    private final List<ImportEntry> listed = new ArrayList<>();
    private final Map<String, List<String>> missing = new HashMap<>();
    private final Map<String, ProcessorPath> processorPaths = new HashMap<>();
    private HostCompiler compiler = HostCompiler.OF_THIS_JDK;
    private List<ImportedFeature> features = List.of();
    private Libraries libraries = Libraries.NONE;
    private Processors processors = new Processors(List.of(), Map.of(), Map.of());
    private @Nullable List<Checkout> checkedOut;

    /** Takes no step yet. {@code taken} has the revisions of an earlier plan that is to be made again, by feature. */
    public Import(HostModule host, Settings settings, HostBuild build, BuildLog log, Map<String, Revision> taken) {
        this.host = host;
        this.settings = settings;
        this.build = build;
        this.log = new DistinctLog(log);
        this.taken = taken;
    }

    /**
     * The files that the host compiles, and what the processor needs to know of them.
     *
     * @param mergedWithHost the host's service files that a feature added to
     */
    public record Written(List<JavaSource> sources, List<DescriptorDraft> drafts, Set<String> mergedWithHost) {}

    /** What an import asks of the host's build. It is asked only if there are features. */
    public interface HostBuild {

        Registry registry();

        HostLibraries libraries() throws IOException;

        /** Present in a set-up in which features bring their libraries. */
        Optional<Resolver> resolver();
    }

    public static Import plan(HostModule host, Settings settings, HostBuild build, BuildLog log) throws IOException {
        return new Import(host, settings, build, log, Map.of()).plan();
    }

    public HostModule host() {
        return host;
    }

    public Settings settings() {
        return settings;
    }

    /** Takes only the steps that read the list and get the files, and those only once. */
    public List<Checkout> checkouts() throws IOException {
        if (checkedOut == null) {
            checkedOut = checkOut();
        }
        return checkedOut;
    }

    private List<Checkout> checkOut() throws IOException {
        List<ImportEntry> entries = Entries.read(host, settings, log, listed::add);
        for (ImportEntry entry : entries) {
            if (build.resolver().isEmpty() && (entry.standalone() || entry.ownBuild())) {
                throw entry.error(
                        entry.standalone() ? EntryKey.STANDALONE : EntryKey.OWN_BUILD,
                        (entry.standalone()
                                        ? "a standalone feature needs libraries of its own, which only the build extension can give it."
                                        : "own-build takes the feature's libraries too, which only the build extension can add.")
                                + "\nIn the host's " + settings.tool().buildFile() + ", "
                                + settings.tool().pluginAdvice() + ".");
            }
        }
        Checkouts source = new Checkouts(host, settings, log);
        return taken.isEmpty() ? source.current(entries) : source.at(entries, taken);
    }

    public Import plan() throws IOException {
        List<Checkout> checkouts = checkouts();
        try {
            if (!checkouts.isEmpty()) {
                decide(checkouts);
            }
            return this;
        } catch (BuildException ex) {
            new Checkouts(host, settings, log).forgetIncomplete(checkouts);
            throw ex;
        }
    }

    private OwnBuild ownBuild() {
        Settings withoutTokens = settings.withoutVariables(
                name -> listed.stream().anyMatch(entry -> entry.hasSecretIn(name, settings.environment())));
        return new OwnBuild(host, withoutTokens, log);
    }

    private void decide(List<Checkout> checkouts) throws IOException {
        OwnBuild ownBuild = ownBuild();
        List<Checkout> complete = new ArrayList<>();
        for (Checkout checkout : checkouts) {
            complete.add(checkout.entry().generateSources() ? ownBuild.withGeneratedSources(checkout) : checkout);
        }
        HostLibraries ofHost = build.libraries();
        Optional<Resolver> resolver = build.resolver();
        ModuleBuilds builds = new ModuleBuilds(build.registry());
        for (Checkout checkout : checkouts) {
            if (checkout.entry().ownBuild()) {
                builds.addBuilt(checkout, ownBuild.modulesOf(checkout, resolver.orElseThrow()));
            }
        }
        VersionWarnings versions = new VersionWarnings(ofHost, builds, settings.tool(), Locking.isLocked(host), log);
        List<String> names =
                complete.stream().map(checkout -> checkout.entry().name()).toList();
        ClassLoaderChoice loaders = new ClassLoaderChoice(
                host,
                settings.readings(),
                complete,
                (together, withHost) -> ImportedFeatures.of(
                        together,
                        builds,
                        sibling -> !withHost || (resolver.isPresent() && !ofHost.declaresForMain(sibling.name())),
                        names,
                        log),
                log);
        if (resolver.isEmpty()) {
            take(loaders.features());
            MissingLibraries lacking = new MissingLibraries(features, ofHost, settings.tool(), versions, log);
            features.forEach(feature -> missing.put(feature.name(), lacking.report(feature)));
            processors = Processors.name(features, ofHost, settings.tool(), log);
            return;
        }
        Mediation mediation;
        do {
            take(loaders.features());
            mediation = new Mediation(ofHost, resolver.get(), versions, log);
            libraries = mediation.settle(features);
            mediation
                    .modulesOfHostBuild()
                    .forEach((feature, library) -> loaders.moveToHost(
                            feature,
                            "its library " + library.name() + " is a module of the host's build",
                            "build that module on its own"));
        } while (!mediation.modulesOfHostBuild().isEmpty());
        for (ImportedFeature feature : features) {
            new LinkageCheck(resolver.get(), settings, log).check(feature, libraries);
        }
        List<ImportedFeature> withHost = features(false).stream()
                .filter(feature -> !feature.isCompiled())
                .toList();
        processors = Processors.setUp(withHost, ofHost, libraries, resolver.get(), settings.tool(), log);
        for (ImportedFeature feature : features(true)) {
            processorPaths.put(
                    feature.name(),
                    feature.isCompiled()
                            ? ProcessorPath.NONE
                            : ProcessorPath.of(feature, ofHost, libraries, resolver.get(), settings.tool(), log));
        }
    }

    private void take(List<ImportedFeature> read) {
        features = read;
        features.forEach(feature -> {
            log.info(feature.summary());
            DescriptorDrafts.warnings(feature).forEach(log::warn);
        });
    }

    private List<ImportedFeature> features(boolean withOwnLoader) {
        return features.stream()
                .filter(feature -> feature.ownLoader() == withOwnLoader)
                .toList();
    }

    public List<ImportedFeature> features() {
        return features;
    }

    public Libraries libraries() {
        return libraries;
    }

    public Processors processors() {
        return processors;
    }

    /** Also warns of features for a newer Java release, ahead of javac, which runs no processor on a source that it cannot parse. */
    public void useCompiler(HostCompiler ofHost) throws IOException {
        compiler = ofHost;
        int release = ofHost.release();
        for (ImportedFeature feature : features) {
            LinkageCheck.checkRelease(
                    feature, release > 0 ? release : Runtime.version().feature());
        }
        features.stream()
                .filter(feature -> release > 0 && feature.release() > release)
                .forEach(feature -> log.warn(feature.entry()
                        .at(EntryKey.REPOSITORY, ImportedFeature.newerRelease(feature.release(), release))));
    }

    /** The resources and classes that the last import has written. */
    public static List<Path> placedFiles(HostModule host) throws IOException {
        List<Path> files = new ArrayList<>(MergedResources.placedIn(host));
        ClassPlacement.ledger(host)
                .read()
                .forEach(path -> files.add(host.classes().resolve(path)));
        return files;
    }

    /** Places the resources and builds the jars that are asked for. The caller hands the sources to the compiler. */
    public Written write(Predicate<String> hostDeclares) throws IOException {
        return write(hostDeclares, libraries);
    }

    /** The same, where the build tool has the last word on the libraries that are packaged. */
    public Written write(Predicate<String> hostDeclares, Libraries packaged) throws IOException {
        JavaSources sources = JavaSources.read(features, new CompiledSources(host, log), log);
        List<JavaSource> accepted = ClassClashes.check(
                features(false).stream()
                        .flatMap(feature -> sources.of(feature.entry()).stream())
                        .toList(),
                hostDeclares);
        MergedResources resources = new MergedResources(features, sources, host, settings, log);
        accepted.stream()
                .filter(source -> !source.entry().standalone())
                .flatMap(ContextAssumptions::in)
                .forEach(log::warn);
        DescriptorDrafts drafts = new DescriptorDrafts(host, sources, resources, packaged, log);
        FeaturePackager packager = new FeaturePackager(host, compiler, settings, log);
        packager.keepOnly(processorPaths.keySet());
        List<DescriptorDraft> all = new ArrayList<>();
        for (ImportedFeature feature : features) {
            ProcessorPath processorPath = processorPaths.get(feature.name());
            DescriptorDraft draft = drafts.of(
                    feature,
                    missing.getOrDefault(feature.name(), List.of()),
                    processorPath != null
                            ? processorPath.advice()
                            : processors.advice().getOrDefault(feature.name(), List.of()));
            if (processorPath != null) {
                FeaturePackager.Packaged jars = packager.pack(new FeaturePackager.Input(
                        feature,
                        ClassClashes.check(sources.of(feature.entry()), type -> false),
                        resources.of(feature),
                        libraries.of(feature),
                        processorPath,
                        draft.list(DescriptorDraft.Note.ADVICE)));
                resources.addJars(jars.jars());
                DescriptorDrafts.addClassPath(draft, jars);
            }
            all.add(draft);
        }
        for (Checkout checkout : checkouts()) {
            if (checkout.entry().buildJar()) {
                ownBuild().buildJar(checkout);
            }
        }
        resources.write();
        ClassPlacement.write(accepted, host);
        return new Written(
                accepted.stream().filter(source -> !source.isCompiled()).toList(), all, resources.mergedWithHost());
    }
}
