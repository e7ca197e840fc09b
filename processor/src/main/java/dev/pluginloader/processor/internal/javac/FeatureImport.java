package dev.pluginloader.processor.internal.javac;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.importing.ImportWriter;
import dev.pluginloader.processor.internal.javac.processorpath.LombokRounds;
import dev.pluginloader.processor.internal.javac.processorpath.ProcessorAlone;
import dev.pluginloader.processor.internal.steps.descriptor.DescriptorDraft;
import dev.pluginloader.processor.internal.steps.descriptor.DescriptorReader;
import dev.pluginloader.processor.internal.steps.descriptor.ExportCheck;
import dev.pluginloader.processor.internal.steps.descriptor.ImportMarkerSource;
import dev.pluginloader.processor.internal.steps.descriptor.Owners;
import dev.pluginloader.processor.internal.steps.sources.JavaSource;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** The processor's work in one compilation, from its first round to its last. */
public final class FeatureImport {

    private final ProcessingEnvironment environment;
    private final List<DescriptorDraft> drafts;
    private final Owners owners;
    private final Compilation compilation;
    private final GeneratedFiles files;
    private final LombokRounds lombok;
    private final Set<String> deleted;
    private final Set<String> imported = new HashSet<>();
    private final Set<String> generated = new HashSet<>();
    private final Set<String> compiled = new HashSet<>();

    /** Returns nothing for a compilation of tests, or of the few files that an IDE has picked. */
    public static Optional<FeatureImport> start(ProcessingEnvironment environment, RoundEnvironment firstRound)
            throws IOException {
        Compilation compilation = new Compilation(environment, firstRound);
        boolean synced = compilation.types().contains(ImportMarkerSource.TYPE);
        boolean partial = !synced
                && (compilation.compilesTests() || environment.getOptions().containsKey(Settings.SYNCED));
        if (!synced && !partial) {
            return Optional.of(new FeatureImport(environment, compilation, firstRound, Optional.empty()));
        }
        Optional<List<DescriptorDraft>> drafts = compilation.drafts();
        if (synced && drafts.isEmpty()) {
            throw new BuildException("The features' sources are there, but " + ImportMarkerSource.DRAFTS
                    + " of their import is missing. Build the host with Maven or Gradle once.");
        }
        PrivateTypeCheck.check(drafts.orElse(List.of()), compilation.units(), environment);
        return partial
                ? Optional.empty()
                : Optional.of(new FeatureImport(environment, compilation, firstRound, drafts));
    }

    /** Without a plugin, this imports the sources too, and the compiler enters them for the next round. */
    private FeatureImport(
            ProcessingEnvironment environment,
            Compilation compilation,
            RoundEnvironment firstRound,
            Optional<List<DescriptorDraft>> ofPlugin)
            throws IOException {
        this.environment = environment;
        this.compilation = compilation;
        HostModule host = compilation.host();
        compilation.watch(new UnfinishedCompilation(host, compiled));
        compiled.addAll(compilation.types());
        ImportWriter.Written written = ofPlugin.isPresent()
                ? new ImportWriter.Written(List.of(), ofPlugin.get(), Set.of())
                : new ProcessorAlone(host, environment).run(compilation.types());
        this.drafts = written.drafts();
        drafts.forEach(draft -> imported.addAll(draft.list(DescriptorList.TYPES)));
        drafts.stream()
                .filter(DescriptorDraft::isCompiled)
                .forEach(draft -> compiled.addAll(draft.list(DescriptorList.TYPES)));
        written.sources().forEach(source -> imported.add(source.compilerName()));
        Set<String> ordinary = new HashSet<>(compilation.types());
        drafts.forEach(draft -> ordinary.remove(draft.className())); // Eclipse compiles those that Maven left.
        Set<String> hostTypes = new HashSet<>(ordinary);
        hostTypes.removeAll(imported);
        this.owners = new Owners(drafts, hostTypes);
        drafts.forEach(draft -> imported.add(draft.className()));

        this.files = new GeneratedFiles(host, environment.getFiler());
        this.deleted = files.keepOnlyImported(imported, hostTypes, ofPlugin.isPresent() ? ordinary : Set.of());
        for (JavaSource source : written.sources()) {
            files.write(source);
        }
        files.createDescriptors(drafts);
        this.lombok = new LombokRounds(written.sources(), firstRound);
    }

    /** Takes note of what other processors generated. */
    public void nextRound(RoundEnvironment round) {
        for (TypeElement type : ElementFilter.typesIn(round.getRootElements())) {
            String name = type.getQualifiedName().toString();
            compiled.add(name);
            if (!imported.contains(name) && owners.adopt(type)) {
                generated.add(name);
            }
        }
        lombok.advance();
    }

    public void finish() throws IOException {
        DescriptorReader reader = new DescriptorReader(environment.getElementUtils(), owners);
        for (DescriptorDraft draft : drafts) {
            reader.complete(draft);
            files.write(draft);
        }
        files.keepOnlyGenerated(generated, compiled);
        new ExportCheck(owners, environment).check();
        for (String type : deleted) {
            // The compiler may have read such a type before it was deleted, and would then miss nothing.
            if (!compiled.contains(type) && compilation.mentions(type)) {
                throw new BuildException("The host's code names " + type + ", which no feature has any more.\n"
                        + "Remove its uses. If it comes from a dependency now, build again.");
            }
        }
    }
}
