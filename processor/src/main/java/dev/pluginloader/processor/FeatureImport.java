package dev.pluginloader.processor;

import dev.pluginloader.processor.internal.BuildException;
import dev.pluginloader.processor.internal.BuildLog;
import dev.pluginloader.processor.internal.Host;
import dev.pluginloader.processor.internal.Settings;
import dev.pluginloader.processor.internal.configuration.Entry;
import dev.pluginloader.processor.internal.descriptor.Descriptor;
import dev.pluginloader.processor.internal.descriptor.DescriptorFiles;
import dev.pluginloader.processor.internal.descriptor.DescriptorReader;
import dev.pluginloader.processor.internal.descriptor.ExportCheck;
import dev.pluginloader.processor.internal.descriptor.Owners;
import dev.pluginloader.processor.internal.importing.ClassClashes;
import dev.pluginloader.processor.internal.importing.ClassPathCheck;
import dev.pluginloader.processor.internal.importing.JavaSource;
import dev.pluginloader.processor.internal.importing.JavaSources;
import dev.pluginloader.processor.internal.importing.SourceImport;
import dev.pluginloader.processor.internal.importing.Sync;
import dev.pluginloader.processor.internal.importing.UnfinishedCompilation;
import dev.pluginloader.processor.internal.lombok.LombokConfig;
import dev.pluginloader.processor.internal.lombok.LombokRounds;
import dev.pluginloader.processor.internal.source.Checkout;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** One import, from the compiler's first round to its last. */
final class FeatureImport {

    private final ProcessingEnvironment environment;
    private final Host host;
    private final Set<String> hostTypes;
    private final List<Checkout> checkouts;
    private final JavaSources sources;
    private final Owners owners;
    private final SourceImport sourceImport;
    private final DescriptorFiles descriptors;
    private final HostSources hostSources;
    private final LombokRounds lombok;
    private final Set<String> deleted;
    private final Set<String> imported = new HashSet<>();
    private final Set<String> generated = new HashSet<>();
    private final Set<String> compiled = new HashSet<>();

    /** Gets the features and hands their sources to the compiler, which enters them for the next round. */
    FeatureImport(ProcessingEnvironment environment, Compilation compilation, RoundEnvironment firstRound)
            throws IOException {
        BuildLog log = new CompilerLog(environment.getMessager());
        this.environment = environment;
        this.host = compilation.host();
        compilation.watch(new UnfinishedCompilation(host, compiled));
        this.hostTypes = compilation.types();
        compiled.addAll(hostTypes);
        this.hostSources = compilation.sources();
        this.checkouts = hostTypes.contains(Sync.STAMP)
                ? Sync.resume(host, environment.getOptions(), CompilerLog.REPEATED)
                : syncAlone(host, Settings.ofProcess(environment.getOptions()), log);
        this.sources = JavaSources.read(checkouts, log);
        for (Checkout checkout : checkouts) {
            LombokConfig.warnOfDifferences(checkout, host, log);
        }
        List<JavaSource> accepted = ClassClashes.check(sources.all(), hostTypes);
        new ClassPathCheck(sources, hostTypes, host, environment).check(checkouts, log);
        this.owners = new Owners(accepted, hostTypes);
        this.sourceImport = new SourceImport(host, environment.getFiler());
        for (JavaSource source : accepted) {
            imported.add(source.compilerName());
            imported.addAll(source.types());
        }
        checkouts.forEach(checkout -> imported.add(Descriptor.className(checkout.entry())));
        this.deleted = sourceImport.keepOnlyImported(imported, hostTypes);
        sourceImport.write(accepted);
        this.lombok = new LombokRounds(accepted, firstRound);
        this.descriptors =
                new DescriptorFiles(checkouts.stream().map(Checkout::entry).toList(), host, environment.getFiler());
    }

    private static List<Checkout> syncAlone(Host host, Settings settings, BuildLog log) throws IOException {
        Sync sync = Sync.run(host, settings, log);
        for (String path : sync.resourcesMergedWithHost()) {
            log.warn(path
                    + " was merged with the host's, and the next build without 'clean' may copy the host's over it.\n"
                    + "Add the sync goal of pluginloader-processor to the host's pom.");
        }
        return sync.checkouts();
    }

    /** Takes note of what other processors generated, and writes the descriptors that the host's code waits for. */
    void nextRound(RoundEnvironment round) throws IOException {
        for (TypeElement type : ElementFilter.typesIn(round.getRootElements())) {
            compiled.add(type.getQualifiedName().toString());
            if (!imported.contains(type.getQualifiedName().toString())) {
                owners.adopt(type).ifPresent(entry -> adopted(type, entry));
            }
        }
        if (lombok.advance()) {
            writeDescriptors(entry -> hostSources.name(Descriptor.className(entry)));
        }
    }

    private void adopted(TypeElement type, Entry entry) {
        generated.add(type.getQualifiedName().toString());
        if (descriptors.isWritten(entry)) {
            throw entry.error(
                    "name",
                    "the host's code names " + Descriptor.className(entry) + ", so that was written before " + type
                            + " was generated.\nLoad the descriptor with Class.forName instead.");
        }
    }

    void finish() throws IOException {
        writeDescriptors(entry -> true);
        sourceImport.keepOnlyGenerated(generated, compiled);
        new ExportCheck(owners, environment).check();
        // The compiler may have read such a type before it was deleted, and would then miss nothing.
        BuildException.throwIfAny(deleted.stream()
                .filter(type -> !compiled.contains(type) && hostSources.name(type))
                .map(type -> "The host's code names " + type + ", which no feature has any more.\n"
                        + "Remove its uses. If it comes from a dependency now, build again.")
                .toList());
    }

    private void writeDescriptors(Predicate<Entry> due) throws IOException {
        DescriptorReader reader = new DescriptorReader(environment.getElementUtils(), owners, host);
        for (Checkout checkout : checkouts) {
            Entry entry = checkout.entry();
            if (!descriptors.isWritten(entry) && due.test(entry)) {
                descriptors.write(entry, reader.read(checkout, sources.of(entry)));
            }
        }
    }
}
