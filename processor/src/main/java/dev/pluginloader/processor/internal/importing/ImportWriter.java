package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.processor.internal.buildtool.HostCompiler;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.bytecode.LinkageCheck;
import dev.pluginloader.processor.internal.steps.config.Refusals;
import dev.pluginloader.processor.internal.steps.descriptor.DescriptorDraft;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.ownbuild.OwnBuild;
import dev.pluginloader.processor.internal.steps.packaging.FeaturePackager;
import dev.pluginloader.processor.internal.steps.sources.ClassClashes;
import dev.pluginloader.processor.internal.steps.sources.JavaSource;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import dev.pluginloader.processor.internal.support.report.Problems;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** Carries out a plan: checks the features' files, and unless anything is refused, places them in the host's output. */
public record ImportWriter(HostModule host, HostCompiler compiler, Settings settings, BuildLog log) {

    /**
     * The files that the host compiles, and what the processor needs to know of them.
     *
     * @param mergedWithHost the host's service files that a feature added to
     */
    public record Written(List<JavaSource> sources, List<DescriptorDraft> drafts, Set<String> mergedWithHost) {}

    /** The caller hands the sources to the compiler. */
    public Written write(ImportPlan plan, Predicate<String> hostDeclares) throws IOException {
        Refusals refusals = new Refusals(plan.refusals());
        Problems problems = new Problems();
        CheckedFiles checked = CheckedFiles.of(plan.features(), host, hostDeclares, refusals, problems);
        Map<String, DescriptorDraft> drafts = new LinkedHashMap<>();
        problems.passing(checked.features(), feature -> {
            checkRelease(feature);
            drafts.put(
                    feature.name(),
                    new DescriptorDrafts(host, plan, checked.sources(), checked.resources()).of(feature));
        });
        try {
            problems.throwIfAny();
        } catch (BuildException ex) {
            throw refusals.before(ex);
        }
        refusals.throwIfAny();
        pack(plan, checked, drafts, problems);
        problems.passing(
                plan.checkouts().stream()
                        .filter(checkout -> checkout.entry().buildJar())
                        .toList(),
                checkout -> new OwnBuild(host, plan.entries().withoutTokens(settings), log).buildJar(checkout));
        problems.throwIfAny();
        checked.withHost()
                .forEach(source -> checked.resources().addBuilt(source.classes().files()));
        checked.resources().write();
        return new Written(
                checked.withHost().stream()
                        .filter(source -> !source.isCompiled())
                        .toList(),
                List.copyOf(drafts.values()),
                checked.resources().mergedWithHost());
    }

    /** Speaks ahead of javac, which runs no processor on a source that it cannot parse. */
    private void checkRelease(ImportedFeature feature) throws IOException {
        int ofHost =
                compiler.release() > 0 ? compiler.release() : Runtime.version().feature();
        LinkageCheck.checkRelease(feature, ofHost);
        if (feature.release() > ofHost) {
            log.info("Feature " + feature.name() + " is written for Java " + feature.release()
                    + ", and the host compiles for Java " + ofHost
                    + ". If it does not compile, build the host for Java " + feature.release() + ".");
        }
    }

    /** Makes the jars of the features that have their own class loader. */
    private void pack(ImportPlan plan, CheckedFiles checked, Map<String, DescriptorDraft> drafts, Problems problems)
            throws IOException {
        FeaturePackager packager = new FeaturePackager(host, compiler, settings, log);
        packager.keepOnly(plan.processorPaths().keySet());
        problems.passing(
                plan.features().stream().filter(ImportedFeature::ownLoader).toList(), feature -> {
                    FeaturePackager.Packaged jars = packager.pack(new FeaturePackager.Input(
                            feature,
                            ClassClashes.check(checked.sources().of(feature.entry()), type -> false, problems),
                            checked.resources().of(feature),
                            plan.libraries().of(feature),
                            Objects.requireNonNull(plan.processorPaths().get(feature.name()))));
                    checked.resources().addBuilt(jars.jars());
                    DescriptorDraft draft = Objects.requireNonNull(drafts.get(feature.name()));
                    draft.put(DescriptorList.OWN_JARS, jars.jars().keySet());
                    draft.put(DescriptorList.REDEFINED_PACKAGES, jars.redefinedPackages());
                });
    }
}
