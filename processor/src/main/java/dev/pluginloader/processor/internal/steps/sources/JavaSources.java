package dev.pluginloader.processor.internal.steps.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.steps.config.Document;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.feature.FeatureModule;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.text.Names;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Reads the sources of features, and finds the types that each file declares. */
public final class JavaSources {

    private final Map<String, List<JavaSource>> byFeature = new LinkedHashMap<>();

    /** {@code compiled} has the sources that an own build has compiled. */
    public void read(ImportedFeature feature, List<JavaSource> compiled) throws IOException {
        sourcesOf(feature.entry()).addAll(compiled);
        for (FeatureModule part : feature.own()) {
            read(part, feature.ownLoader());
        }
        checkPackages(feature.main());
    }

    private void read(FeatureModule part, boolean ownLoader) throws IOException {
        List<Unparsed> files = new ArrayList<>();
        for (Map.Entry<String, FeatureModule.Source> source : part.sources().entrySet()) {
            byte[] content = Files.readAllBytes(source.getValue().file());
            String folderPackage = source.getValue().folderPackage();
            // Spares the parser, and the decoder, a file that plainly belongs to a package that is not wanted.
            if (!part.entry().includes(folderPackage)
                    && new String(content, UTF_8).contains("package " + folderPackage + ";")) {
                continue;
            }
            files.add(new Unparsed(
                    part.entry(),
                    source.getKey(),
                    folderPackage,
                    textOf(part, source.getKey(), source.getValue().file())));
        }
        SyntaxTree.parse(files, Unparsed::text, (file, tree) -> {
            if (file.entry.includes(tree.packageName())) {
                add(file, tree, ownLoader);
            } else if (file.entry.includes(file.folderPackage)
                    && tree.syntaxError().isPresent()) {
                // A file in a wanted folder may seem to be of another package only because it does not parse.
                throw file.entry.error(
                        EntryKey.PACKAGES, file.path + ":" + tree.syntaxError().get() + "\nMend it in the feature.");
            }
        });
    }

    private static String textOf(FeatureModule part, String path, Path file) throws IOException {
        Charset encoding = part.build().layout().encoding();
        try {
            return Document.withoutByteOrderMark(Files.readString(file, encoding));
        } catch (CharacterCodingException ex) {
            String problem = path + " is not valid " + encoding
                    + ".\nSave it so, or set project.build.sourceEncoding in the feature's pom.xml.";
            throw new BuildException(part.entry().at(EntryKey.REPOSITORY, problem), ex);
        }
    }

    public List<JavaSource> of(ImportEntry entry) {
        return Collections.unmodifiableList(byFeature.getOrDefault(entry.name(), List.of()));
    }

    private List<JavaSource> sourcesOf(ImportEntry entry) {
        return byFeature.computeIfAbsent(entry.name(), name -> new ArrayList<>());
    }

    /** Syntax errors are left to the real compilation, which knows the language level. */
    private void add(Unparsed file, SyntaxTree tree, boolean ownLoader) {
        String packageName = tree.packageName();
        List<String> types = tree.types();
        if (types.isEmpty()
                && !file.path.endsWith("package-info.java")
                && tree.syntaxError().isEmpty()) {
            return; // The file declares nothing, as when all of it is commented out.
        }
        ApplicationRewrite rewrite =
                ApplicationRewrite.of(tree.unit(), file.text, tree.positions(), ownLoader || file.entry.standalone());

        sourcesOf(file.entry)
                .add(new JavaSource(
                        file.entry,
                        file.path,
                        packageName,
                        ownLoader ? file.text : rewrite.text(),
                        types,
                        rewrite.applicationTypes(),
                        CallsAndLiterals.of(tree),
                        new JavaSource.Classes(Map.of(), tree.typesWithMain())));
    }

    private void checkPackages(FeatureModule part) {
        ImportEntry entry = part.entry();
        List<JavaSource> own = of(entry);
        for (String wanted : entry.packages()) {
            if (own.stream().noneMatch(source -> Names.isWithin(source.packageName(), wanted))) {
                Set<String> present = part.classNames()
                        .map(Names::qualifier)
                        .filter(name -> !name.isEmpty() && !name.equals(wanted))
                        .collect(Collectors.toCollection(TreeSet::new));
                throw entry.error(
                        EntryKey.PACKAGES,
                        "package '" + wanted + "' matches no source in " + entry.repository() + "\nPackages there: "
                                + Names.choices(wanted, present)
                                + (present.isEmpty() ? " Set directory to the module's folder." : ""));
            }
        }
        if (own.isEmpty()
                && part.resources().isEmpty()
                && entry.excludeResources().isEmpty()
                && part.build().needs().libraries().isEmpty()) {
            throw entry.error(
                    EntryKey.REPOSITORY,
                    "there is nothing under src/main/java or src/main/resources in " + entry.repository()
                            + "\nIf the module lies deeper, set directory to its folder.");
        }
    }

    private record Unparsed(ImportEntry entry, String path, String folderPackage, String text) {}
}
