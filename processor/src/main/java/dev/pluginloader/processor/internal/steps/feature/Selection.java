package dev.pluginloader.processor.internal.steps.feature;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pluginloader.internal.contract.BuildRefusal;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.steps.buildfile.FileSet;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.checkout.Tree;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.config.Refusals;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.text.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the files of a module that its own build would take and the entry does not leave out, within the limits. */
final class Selection {

    private static final int MAX_FILES = 50_000;
    private static final long MAX_BYTES = 512L * 1024 * 1024;
    static final String LFS_PROBLEM = "is a Git LFS pointer, and LFS content is not fetched. Commit the file itself";

    private static final String LFS_POINTER = "version https://git-lfs.github.com/spec/";
    private static final Pattern SOURCE = Pattern.compile(".*\\.(java|kt|groovy|scala)");
    private static final List<String> OTHER_LANGUAGES = List.of("src/main/kotlin", "src/main/groovy", "src/main/scala");
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
    private static final List<String> NOT_GENERATED =
            List.of("**/src/test/**", "generated-sources/annotations/**", "generated-test-sources/**", "classes/**");

    /** What editors, version control and file managers leave beside real files. */
    private static final Pattern LITTER = Pattern.compile(
            "\\.DS_Store|\\.git(ignore|attributes|keep)?|\\.svn|\\.hg|CVS|\\.[#_].*|#.*#|.*~|\\..*\\.swp");

    private final ImportEntry entry;
    private final Tree tree;
    private final ModuleBuild build;
    private final boolean generated;
    private final Refusals refusals;
    private final Set<String> problems = new LinkedHashSet<>();
    private final Set<Path> open = new HashSet<>();
    private int count;
    private int folders;
    private long size;

    /** With {@code generated}, the module's own generators have run, and what they wrote counts. */
    Selection(ImportEntry entry, Tree tree, ModuleBuild build, boolean generated, Refusals refusals) {
        this.entry = entry;
        this.tree = tree;
        this.build = build;
        this.generated = generated;
        this.refusals = refusals;
    }

    FeatureModule select() throws IOException {
        FileSet packaged = build.layout().packaged();
        NavigableMap<String, FeatureModule.Source> sources = new TreeMap<>();
        List<String> notJava = new ArrayList<>();
        for (FileSet set : sourceSets()) {
            String folder = OutputFiles.relative(build.folder(), set.folder());
            find(set, this::touchesPackages, SOURCE.asMatchPredicate(), ".").forEach((path, file) -> {
                String name = folder.isEmpty() ? path : folder + "/" + path;
                if (path.endsWith(".java")
                        && !path.equals("module-info.java")
                        && packaged.takes(Names.qualifier(path) + ".class")) {
                    sources.putIfAbsent(
                            name,
                            new FeatureModule.Source(file, Names.qualifier(path).replace('/', '.')));
                } else if (!path.endsWith(".java")
                        && touchesPackages(path)
                        && !set.folder().equals(build.layout().output())) {
                    notJava.add(name);
                }
            });
        }
        if (!notJava.isEmpty()) {
            problems.add(entry.at(
                    EntryKey.REPOSITORY,
                    notJava.get(0) + " is a source that javac cannot compile"
                            + (notJava.size() > 1 ? ", one of " + notJava.size() : "") + ".\n"
                            + ModuleBuild.OWN_BUILD_ADVICE));
        }
        NavigableMap<String, FeatureModule.Resource> resources = new TreeMap<>();
        FileSet kept = keptResources(entry, tree);
        for (ModuleBuild.Resources set : build.layout().resources()) {
            Predicate<String> wanted = path -> kept.takes(set.target() + path) && packaged.takes(set.target() + path);
            find(set.files(), wanted, wanted, ", or add it to exclude-resources.")
                    .forEach((path, file) -> resources.put(
                            set.target() + path,
                            new FeatureModule.Resource(
                                    file, set.filtering().filter(filter -> filter.appliesTo(path)))));
        }
        BuildException.throwIfAny(problems.stream().limit(20).toList());
        return new FeatureModule(entry, tree, build, sources, new TreeMap<>(), resources);
    }

    /** The paths on the class path that the entry does not exclude. */
    static FileSet keptResources(ImportEntry entry, Tree tree) {
        return new FileSet(
                tree.root(),
                List.of(),
                entry.excludeResources().stream()
                        .map(pattern -> pattern.replaceAll("^/+|/+$", "") + "/**")
                        .toList());
    }

    private List<FileSet> sourceSets() {
        List<FileSet> sets = new ArrayList<>(build.layout().sources());
        OTHER_LANGUAGES.forEach(
                folder -> sets.add(new FileSet(build.folder().resolve(folder), List.of(), List.of("**/*.java"))));
        if (generated) {
            sets.add(new FileSet(build.layout().output(), List.of(), NOT_GENERATED));
        }
        return sets;
    }

    private boolean touchesPackages(String path) {
        String name = path.replace('/', '.');
        return name.isEmpty()
                || entry.includes(name)
                || entry.packages().stream().anyMatch(wanted -> Names.isWithin(wanted, name));
    }

    /**
     * The files of a set, by their paths in it.
     *
     * @param matters where something that cannot be imported is an error
     */
    private Map<String, Path> find(FileSet set, Predicate<String> matters, Predicate<String> wanted, String fix)
            throws IOException {
        Map<String, Path> found = new TreeMap<>();
        if (!set.folder().startsWith(tree.root())) {
            refusals.add(
                    entry,
                    EntryKey.REPOSITORY,
                    BuildRefusal.MISSING_FILES,
                    "its build takes files from " + OutputFiles.relative(build.folder(), set.folder())
                            + ", which lies outside its repository and is not imported.",
                    "Name the folder above both as repository, and the module as directory.");
        } else if (generated || !set.folder().startsWith(build.layout().output())) {
            Map<String, String> skippedPaths = tree.skippedPathsIn(set.folder());
            if (Files.exists(set.folder(), LinkOption.NOFOLLOW_LINKS)) {
                walk(set, "", set.folder(), wanted, found, skippedPaths);
            }
            skippedPaths.forEach((path, reason) -> {
                if ((path.isEmpty() || set.takes(path) || (set.enters(path) && !path.matches(".*\\w\\.\\w+")))
                        && matters.test(path)
                        && !isLitter(path)) {
                    problems.add(entry.at(
                            EntryKey.REPOSITORY,
                            OutputFiles.relative(build.folder(), set.folder()) + (path.isEmpty() ? "" : "/" + path)
                                    + " " + reason + fix));
                }
            });
        }
        return found;
    }

    private void walk(
            FileSet set,
            String path,
            Path file,
            Predicate<String> wanted,
            Map<String, Path> found,
            Map<String, String> skippedPaths)
            throws IOException {
        boolean plain = !path.isEmpty() && !Files.isSymbolicLink(file); // The parent is a real path already.
        Path real = plain ? file : Files.exists(file) ? file.toRealPath() : null;
        if (real == null
                || !real.startsWith(tree.root())
                || real.startsWith(tree.root().resolve(".git"))
                || !open.add(real)) {
            reserve(0);
            skippedPaths.put(
                    path,
                    "is a symbolic link that leads outside the repository, nowhere, or in a circle. Replace it by its target");
            return;
        }
        BasicFileAttributes attributes = Files.readAttributes(real, BasicFileAttributes.class);
        if (attributes.isDirectory() && (path.isEmpty() || set.enters(path))) {
            if (++folders > MAX_FILES) {
                throw entry.error(
                        EntryKey.REPOSITORY,
                        "it is past the limit of 50,000 folders. Point directory at a smaller module.");
            }
            for (Path child : OutputFiles.list(real)) {
                String name = String.valueOf(child.getFileName());
                if (!isLitter(name)) {
                    walk(set, path.isEmpty() ? name : path + "/" + name, child, wanted, found, skippedPaths);
                }
            }
        } else if (attributes.isRegularFile() && set.takes(path) && wanted.test(path)) {
            long length = attributes.size();
            reserve(length);
            if (CONTROL.matcher(path).find()) {
                skippedPaths.put(
                        CONTROL.matcher(path).replaceAll("?"), "has a name that is not safe to write. Rename it");
            } else if (path.contains("\uFFFD")) {
                skippedPaths.put(path, "has a name that Java cannot read here. Build in a UTF-8 locale, or rename it");
            } else if (isLfsPointer(real, length)) {
                skippedPaths.put(path, LFS_PROBLEM);
            } else {
                found.put(path, real);
            }
        }
        open.remove(real);
    }

    static boolean isLfsPointer(Path file, long length) throws IOException {
        return length > LFS_POINTER.length()
                && length < 200
                && Files.readString(file, ISO_8859_1).startsWith(LFS_POINTER);
    }

    private static boolean isLitter(String path) {
        return LITTER.matcher(path.substring(path.lastIndexOf('/') + 1)).matches();
    }

    private void reserve(long bytes) {
        size += bytes;
        if (++count > MAX_FILES || size > MAX_BYTES) {
            throw entry.error(
                    EntryKey.REPOSITORY,
                    "it is past the limit of 50,000 files or 512 MB for one feature.\n"
                            + "Point directory at a smaller module, or move large files to a dependency.");
        }
    }
}
