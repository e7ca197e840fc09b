package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.HostBuild;
import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.bytecode.LinkageCheck;
import dev.pluginloader.processor.internal.steps.checkout.Checkouts;
import dev.pluginloader.processor.internal.steps.checkout.FetchedSources;
import dev.pluginloader.processor.internal.steps.checkout.Locking;
import dev.pluginloader.processor.internal.steps.checkout.git.Revision;
import dev.pluginloader.processor.internal.steps.config.Entries;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.config.Refusals;
import dev.pluginloader.processor.internal.steps.feature.FeatureLinks;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeatures;
import dev.pluginloader.processor.internal.steps.feature.ModuleBuilds;
import dev.pluginloader.processor.internal.steps.feature.UnappliedBuild;
import dev.pluginloader.processor.internal.steps.libraries.Libraries;
import dev.pluginloader.processor.internal.steps.libraries.Mediation;
import dev.pluginloader.processor.internal.steps.libraries.MissingLibraries;
import dev.pluginloader.processor.internal.steps.libraries.ProcessorPath;
import dev.pluginloader.processor.internal.steps.libraries.ProcessorSetUp;
import dev.pluginloader.processor.internal.steps.libraries.Processors;
import dev.pluginloader.processor.internal.steps.libraries.VersionCheck;
import dev.pluginloader.processor.internal.steps.ownbuild.OwnBuild;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import dev.pluginloader.processor.internal.support.report.Problems;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the list and the features' builds, and decides what the host gains. It changes nothing in the host's output. */
public final class ImportPlanner {

    private final HostModule host;
    private final Settings settings;
    private final HostBuild build;
    private final BuildLog log;
    private final Map<String, Revision> taken;
    private final Problems problems = new Problems();
    private @Nullable Fetched fetched;

    private record Fetched(Entries entries, List<FetchedSources> checkouts) {}

    /** {@code taken} has the revisions of an earlier plan that is to be made again, by feature. */
    public ImportPlanner(
            HostModule host, Settings settings, HostBuild build, BuildLog log, Map<String, Revision> taken) {
        this.host = host;
        this.settings = settings;
        this.build = build;
        this.log = log;
        this.taken = taken;
    }

    public HostModule host() {
        return host;
    }

    public Settings settings() {
        return settings;
    }

    /** Takes only the steps that read the list and get the files, and those only once. */
    List<FetchedSources> checkouts() throws IOException {
        return fetched().checkouts();
    }

    public ImportPlan plan() throws IOException {
        Entries entries = fetched().entries();
        Refusals refusals = new Refusals(entries.refusals());
        if (checkouts().isEmpty() && problems.isEmpty()) {
            return ImportPlan.withoutLibraries(entries, List.of(), List.of(), refusals.list());
        }
        boolean complete = false;
        try {
            ImportPlan plan = decide(entries, refusals);
            complete = plan.refusals().isEmpty();
            return plan;
        } catch (BuildException ex) {
            throw refusals.before(ex);
        } finally {
            if (!complete) {
                new Checkouts(host, settings, log).forgetIncomplete(checkouts());
            }
        }
    }

    private Fetched fetched() throws IOException {
        if (fetched == null) {
            Entries entries = Entries.read(host, settings, problems);
            List<ImportEntry> wanted = problems.passing(entries.imported(), this::requirePluginIfNeeded);
            Checkouts source = new Checkouts(host, settings, log);
            fetched =
                    new Fetched(entries, source.at(wanted, taken.isEmpty() ? source.locked(wanted) : taken, problems));
        }
        return fetched;
    }

    private void requirePluginIfNeeded(ImportEntry entry) {
        for (EntryKey key : List.of(EntryKey.STANDALONE, EntryKey.OWN_BUILD)) {
            if (entry.isSet(key) && build.resolver().isEmpty()) {
                throw entry.error(
                        key,
                        "with " + key.key() + " it needs libraries of its own, which only the build extension can add."
                                + "\nIn the host's " + settings.tool().buildFile() + ", "
                                + settings.tool().pluginAdvice() + ".");
            }
        }
    }

    /** A feature that fails drops out, and the others go on, so that one build has the errors of all. */
    private ImportPlan decide(Entries entries, Refusals refusals) throws IOException {
        ModuleBuilds builds = new ModuleBuilds(build.registry());
        List<FetchedSources> built =
                runOwnBuilds(new OwnBuild(host, entries.withoutTokens(settings), log), builds, refusals);
        boolean addsLibraries = build.resolver().isPresent();
        List<ImportedFeature> unlinked = ImportedFeatures.of(built, builds, addsLibraries, refusals, problems);
        FeatureLinks links = new FeatureLinks(unlinked, build.resolver(), log);
        List<ImportedFeature> features = new ArrayList<>();
        problems.passing(unlinked, feature -> {
            log.info(feature.summary());
            UnappliedBuild.check(feature, addsLibraries, refusals, log);
            features.add(links.link(feature));
        });
        Set<String> replaced = links.replacedInHost();
        HostLibraries declared = build.libraries(replaced);
        links.linkHost(declared, settings.tool());
        HostLibraries ofHost = declared.without(replaced);

        VersionCheck versions =
                new VersionCheck(ofHost, builds, settings.tool(), Locking.isLocked(host), refusals, log);
        ProcessorSetUp processors = new ProcessorSetUp(ofHost, settings.tool(), refusals, log);
        if (!addsLibraries) {
            new MissingLibraries(ofHost, settings.tool(), versions, refusals, log).report(features);
            processors.reportMissing(features);
            stopIfFailed(features, refusals);
            return ImportPlan.withoutLibraries(entries, checkouts(), features, refusals.list());
        }
        Resolver resolver = build.resolver().orElseThrow();
        Libraries libraries = new Mediation(ofHost, resolver, versions, log).settle(features, problems);
        stopIfFailed(features, refusals);
        Map<String, ProcessorPath> processorPaths = new HashMap<>();
        problems.passing(features, feature -> {
            new LinkageCheck(resolver, settings.tool(), refusals).check(feature, libraries);
            if (feature.ownLoader()) {
                processorPaths.put(
                        feature.name(),
                        feature.hasSources()
                                ? ProcessorPath.of(feature, processors, libraries, resolver)
                                : ProcessorPath.NONE);
            }
        });
        stopIfFailed(features, refusals);
        Processors added = processors.setUp(
                features.stream()
                        .filter(feature -> !feature.ownLoader() && !feature.isCompiled())
                        .toList(),
                libraries,
                resolver);
        return new ImportPlan(
                entries, checkouts(), features, libraries, replaced, added, processorPaths, refusals.list());
    }

    /** No plan will be written then, so this is the last chance to tell what is wrong with the files. */
    private void stopIfFailed(List<ImportedFeature> features, Refusals refusals) throws IOException {
        if (!problems.isEmpty()) {
            CheckedFiles.of(features, host, host::declares, refusals, problems);
            problems.throwIfAny();
        }
    }

    /** Returns the checkouts, each with the sources that it generates. No build runs beside a wrong entry, whose token it would see. */
    private List<FetchedSources> runOwnBuilds(OwnBuild ownBuild, ModuleBuilds builds, Refusals refusals)
            throws IOException {
        List<FetchedSources> complete = new ArrayList<>();
        List<FetchedSources> all = checkouts().stream()
                .filter(checkout -> problems.isEmpty() || !checkout.entry().runsBuild())
                .toList();
        Optional<LinkedOwnBuilds> linked =
                build.resolver().map(resolver -> new LinkedOwnBuilds(all, ownBuild, builds, resolver));
        problems.passing(all, checkout -> {
            OwnBuild.requireAllFiles(checkout, refusals);
            if (checkout.entry().ownBuild()) {
                linked.orElseThrow().run(checkout);
            }
            if (!checkout.entry().generateSources()) {
                complete.add(checkout);
            } else {
                complete.add(
                        linked.isPresent()
                                ? linked.get().withGeneratedSources(checkout)
                                : ownBuild.withGeneratedSources(checkout, List.of()));
            }
        });
        return complete;
    }
}
