package dev.pluginloader.processor.internal.javac;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.importing.ImportWriter;
import dev.pluginloader.processor.internal.javac.processorpath.FilerSources;
import dev.pluginloader.processor.internal.javac.processorpath.LombokRounds;
import dev.pluginloader.processor.internal.javac.processorpath.ProcessorAlone;
import dev.pluginloader.processor.internal.steps.descriptor.Descriptor;
import dev.pluginloader.processor.internal.steps.descriptor.DescriptorDraft;
import dev.pluginloader.processor.internal.steps.descriptor.DescriptorFiles;
import dev.pluginloader.processor.internal.steps.descriptor.DescriptorReader;
import dev.pluginloader.processor.internal.steps.descriptor.ExportCheck;
import dev.pluginloader.processor.internal.steps.descriptor.ImportMarkerSource;
import dev.pluginloader.processor.internal.steps.descriptor.Owners;
import dev.pluginloader.processor.internal.steps.libraries.KnownProcessor;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** The processor's work in one compilation, from its first round to its last. */
public final class FeatureImport {

    private final ProcessingEnvironment environment;
    private final List<DescriptorDraft> drafts;
    private final Owners owners;
    private final SourceImport sourceImport;
    private final DescriptorFiles descriptors;
    private final HostSources hostSources;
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
        boolean synced = ofPlugin.isPresent();
        this.environment = environment;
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
        drafts.forEach(
                draft -> ordinary.remove(Descriptor.className(draft))); // Eclipse compiles those that Maven left.
        Set<String> hostTypes = new HashSet<>(ordinary);
        hostTypes.removeAll(imported);
        this.hostSources = compilation.sourcesOf(hostTypes);
        this.owners = new Owners(drafts, hostTypes);
        drafts.forEach(draft -> imported.add(Descriptor.className(draft)));
        this.sourceImport = new SourceImport(host, environment.getFiler());
        this.deleted = sourceImport.keepOnlyImported(imported, hostTypes, synced ? ordinary : Set.of());
        new FilerSources(environment.getFiler()).write(written.sources());
        this.lombok = new LombokRounds(written.sources(), firstRound);
        this.descriptors = new DescriptorFiles(drafts, host, environment.getFiler());
        compilation.watch(new FailureAdvice(drafts, owners, environment));
        if (synced
                && !KnownProcessor.LOMBOK
                        .isPresent()) { // Otherwise the types are not complete yet, and Lombok asks for another round.
            writeDescriptors(draft -> hostSources.mentions(Descriptor.className(draft)));
        }
    }

    /** Takes note of what other processors generated, and writes the descriptors that the host's code waits for. */
    public void nextRound(RoundEnvironment round) throws IOException {
        for (TypeElement type : ElementFilter.typesIn(round.getRootElements())) {
            compiled.add(type.getQualifiedName().toString());
            if (!imported.contains(type.getQualifiedName().toString())) {
                owners.adopt(type).ifPresent(draft -> adopted(type, draft));
            }
        }
        if (lombok.advance()) {
            writeDescriptors(draft -> hostSources.mentions(Descriptor.className(draft)));
        }
    }

    private void adopted(TypeElement type, DescriptorDraft draft) {
        generated.add(type.getQualifiedName().toString());
        if (descriptors.isWritten(draft)) {
            throw new BuildException(
                    draft.at("the host's code names " + Descriptor.className(draft) + ", so that was written before "
                            + type + " was generated.\nLoad the descriptor with Class.forName instead."));
        }
    }

    public void finish() throws IOException {
        writeDescriptors(draft -> true);
        sourceImport.keepOnlyGenerated(generated, compiled);
        new ExportCheck(owners, environment).check();
        // The compiler may have read such a type before it was deleted, and would then miss nothing.
        BuildException.throwIfAny(deleted.stream()
                .filter(type -> !compiled.contains(type) && hostSources.mentions(type))
                .map(type -> "The host's code names " + type + ", which no feature has any more.\n"
                        + "Remove its uses. If it comes from a dependency now, build again.")
                .toList());
    }

    private void writeDescriptors(Predicate<DescriptorDraft> due) throws IOException {
        DescriptorReader reader = new DescriptorReader(environment.getElementUtils(), owners);
        for (DescriptorDraft draft : drafts) {
            if (!descriptors.isWritten(draft) && due.test(draft)) {
                descriptors.write(draft, reader.read(draft));
            }
        }
    }
}
