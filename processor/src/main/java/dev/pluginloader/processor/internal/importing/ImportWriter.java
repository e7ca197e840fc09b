package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.processor.internal.buildtool.HostCompiler;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.bytecode.CompiledSources;
import dev.pluginloader.processor.internal.steps.bytecode.LinkageCheck;
import dev.pluginloader.processor.internal.steps.checkout.FetchedSources;
import dev.pluginloader.processor.internal.steps.config.Refusals;
import dev.pluginloader.processor.internal.steps.descriptor.DescriptorDraft;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.libraries.ProcessorPath;
import dev.pluginloader.processor.internal.steps.ownbuild.OwnBuild;
import dev.pluginloader.processor.internal.steps.packaging.FeaturePackager;
import dev.pluginloader.processor.internal.steps.resources.MergedResources;
import dev.pluginloader.processor.internal.steps.sources.ClassClashes;
import dev.pluginloader.processor.internal.steps.sources.HarmfulCalls;
import dev.pluginloader.processor.internal.steps.sources.JavaSource;
import dev.pluginloader.processor.internal.steps.sources.JavaSources;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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

    private record Checked(
            JavaSources sources, List<JavaSource> withHost, MergedResources resources, List<DescriptorDraft> drafts) {}

    /** The caller hands the sources to the compiler. */
    public Written write(ImportPlan plan, Predicate<String> hostDeclares) throws IOException {
        Refusals refusals = new Refusals(plan.refusals());
        Checked checked;
        try {
            checked = check(plan, hostDeclares, refusals);
        } catch (BuildException ex) {
            throw refusals.before(ex);
        }
        refusals.throwIfAny();
        pack(plan, checked);
        for (FetchedSources checkout : plan.checkouts()) {
            if (checkout.entry().buildJar()) {
                new OwnBuild(host, plan.entries().withoutTokens(settings), log).buildJar(checkout);
            }
        }
        checked.withHost.forEach(
                source -> checked.resources.addBuilt(source.classes().files()));
        checked.resources.write();
        return new Written(
                checked.withHost.stream().filter(source -> !source.isCompiled()).toList(),
                checked.drafts,
                checked.resources.mergedWithHost());
    }

    private Checked check(ImportPlan plan, Predicate<String> hostDeclares, Refusals refusals) throws IOException {
        JavaSources sources = JavaSources.read(plan.features(), new CompiledSources(host));
        List<JavaSource> withHost = new ArrayList<>();
        for (ImportedFeature feature : plan.features()) {
            checkRelease(feature);
            HarmfulCalls.check(feature, sources.of(feature.entry()), refusals);
            withHost.addAll(feature.ownLoader() ? List.of() : sources.of(feature.entry()));
        }
        MergedResources resources = new MergedResources(plan.features(), sources, host, refusals);
        DescriptorDrafts drafts = new DescriptorDrafts(host, plan, sources, resources);
        return new Checked(
                sources,
                ClassClashes.check(withHost, hostDeclares),
                resources,
                plan.features().stream().map(drafts::of).toList());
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
    private void pack(ImportPlan plan, Checked checked) throws IOException {
        FeaturePackager packager = new FeaturePackager(host, compiler, settings, log);
        packager.keepOnly(plan.processorPaths().keySet());
        for (int index = 0; index < plan.features().size(); index++) {
            ImportedFeature feature = plan.features().get(index);
            ProcessorPath processors = plan.processorPaths().get(feature.name());
            if (processors != null) {
                DescriptorDraft draft = checked.drafts.get(index);
                FeaturePackager.Packaged jars = packager.pack(new FeaturePackager.Input(
                        feature,
                        ClassClashes.check(checked.sources.of(feature.entry()), type -> false),
                        checked.resources.of(feature),
                        plan.libraries().of(feature),
                        processors));
                checked.resources.addBuilt(jars.jars());
                draft.put(DescriptorList.OWN_JARS, jars.jars().keySet());
                draft.put(DescriptorList.REDEFINED_PACKAGES, jars.redefinedPackages());
            }
        }
    }
}
