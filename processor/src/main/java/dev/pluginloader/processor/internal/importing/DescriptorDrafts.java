package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.DescriptorText;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.descriptor.DescriptorDraft;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.libraries.FeatureLibraries;
import dev.pluginloader.processor.internal.steps.ownbuild.OwnBuild;
import dev.pluginloader.processor.internal.steps.resources.FeatureResources;
import dev.pluginloader.processor.internal.steps.resources.MergedResources;
import dev.pluginloader.processor.internal.steps.sources.JavaSource;
import dev.pluginloader.processor.internal.steps.sources.JavaSources;
import dev.pluginloader.processor.internal.steps.sources.MainClass;
import dev.pluginloader.processor.internal.support.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers what the steps have found out about a feature into its draft. */
record DescriptorDrafts(HostModule host, ImportPlan plan, JavaSources sources, MergedResources resources) {

    DescriptorDraft of(ImportedFeature feature) {
        ImportEntry entry = feature.entry();
        List<JavaSource> own = sources.of(entry);
        FeatureResources files = resources.of(feature);
        FeatureLibraries share = plan.libraries().of(feature);
        DescriptorDraft draft = new DescriptorDraft(entry.name());
        draft.put(DescriptorText.REPOSITORY, entry.repository().text());
        draft.put(DescriptorText.DIRECTORY, entry.directory());
        draft.put(DescriptorText.REQUESTED_REF, entry.ref().requested());
        draft.put(DescriptorText.REF, feature.checkout().revision().ref());
        draft.put(DescriptorText.COMMIT, feature.checkout().revision().commit());
        if (entry.buildJar()) {
            draft.put(DescriptorText.JAR_PATH, OwnBuild.jarPath(entry, host));
        }
        draft.put(DescriptorList.PACKAGES, packages(entry, own));
        List<String> types =
                own.stream().flatMap(source -> source.types().stream()).toList();
        draft.put(DescriptorList.TYPES, feature.ownLoader() ? List.of() : types);
        draft.put(DescriptorDraft.Note.PRIVATE_TYPES, feature.ownLoader() ? types : List.of());
        draft.put(
                DescriptorList.APPLICATION_CLASSES,
                own.stream()
                        .filter(source -> source.entry().equals(entry))
                        .flatMap(source -> source.applicationTypes().stream())
                        .toList());
        draft.put(DescriptorList.AUTO_CONFIGURATIONS, files.autoConfigurations());
        draft.put(DescriptorList.SHARED_RESOURCES, resources.sharedBy(feature));
        draft.put(
                DescriptorList.MODULES,
                feature.borrowed().stream().map(part -> part.entry().name()).toList());
        draft.put(
                DescriptorList.NEEDED_BY,
                feature.neededBy().stream().map(ImportEntry::name).toList());
        draft.put(
                DescriptorList.DEPENDENCIES,
                Stream.concat(share.dependencies().stream(), share.privateLibraries().stream())
                        .map(Library::toString)
                        .distinct()
                        .toList());
        draft.put(
                DescriptorDraft.Note.PRIVATE_LIBRARIES,
                share.privateLibraries().stream().map(Library::toString).toList());
        draft.put(DescriptorList.REQUIRES, feature.links().requires());
        draft.put(DescriptorList.USES, feature.links().uses());
        draft.put(DescriptorList.ADDED_JARS, jars(share.beyondHost()));
        draft.put(DescriptorList.TEST_JARS, jars(share.inHostTests()));
        if (entry.standalone()) {
            MainClass main = MainClass.of(feature, own);
            draft.put(DescriptorText.MAIN_CLASS, main.name());
            main.launcher().ifPresent(name -> draft.put(DescriptorText.LAUNCHER_CLASS, name));
            draft.put(DescriptorList.JARS, jars(share.closure()));
            draft.put(
                    DescriptorList.RESOURCE_FOLDERS,
                    IntStream.range(0, feature.ownLoader() ? 0 : feature.parts().size())
                            .mapToObj(index -> files.folder() + FeatureResources.folderOfModule(index))
                            .toList());
        } else {
            draft.put(DescriptorList.RESOURCES, files.own().keySet());
            draft.put(DescriptorList.HOST_KEYS, files.hostKeys());
            draft.put(
                    DescriptorList.DECLARED,
                    feature.main().build().needs().libraries().stream()
                            .map(Library::name)
                            .toList());
        }

        draft.put(DescriptorDraft.Note.LOCATION, entry.location().toString());
        draft.put(DescriptorDraft.Note.EXPORTS, entry.exports());

        if (feature.isCompiled() && !feature.ownLoader()) {
            draft.put(DescriptorDraft.Note.COMPILED, feature.classesVersion());
        }
        return draft;
    }

    private static List<String> jars(List<Library> libraries) {
        return libraries.stream()
                .filter(library -> !library.type().equals("pom"))
                .map(Library::fileName)
                .sorted()
                .toList();
    }

    /** The entry's, and the outermost that hold another of its sources. */
    private static List<String> packages(ImportEntry entry, List<JavaSource> sources) {
        List<String> outermost = new ArrayList<>(entry.packages());
        sources.stream()
                .map(JavaSource::packageName)
                .filter(name -> !name.isEmpty())
                .distinct()
                .sorted()
                .forEach(name -> {
                    if (outermost.stream().noneMatch(outer -> Names.isWithin(name, outer))) {
                        outermost.add(name);
                    }
                });
        return outermost;
    }
}
