package dev.pluginloader.processor.internal.steps.checkout.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.processor.internal.steps.config.Address;
import dev.pluginloader.processor.internal.steps.config.Document;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.eclipse.jgit.attributes.Attributes;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.errors.CorruptObjectException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.CoreConfig.EolStreamType;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.treewalk.CanonicalTreeParser;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.util.SystemReader;
import org.eclipse.jgit.util.io.EolStreamTypeUtil;

/** Writes the files of a commit as a checkout would. No hook and no filter runs, and no link leads outside. */
public final class CommitTree {

    private static final int MAX_ENTRIES = 1_000_000;
    private static final long MAX_BYTES = 8L << 30;
    private static final int MAX_LINK_BYTES = 4096;
    private static final int MAX_CONVERTED_BYTES = 32 << 20;
    private static final int MAX_DEPTH = 500;
    private static final int MAX_NAME_BYTES = 255;
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cntrl}\\\\/]");

    private final Path root;
    private final Map<String, String> skippedPaths = new TreeMap<>();
    private final Map<String, String> links = new TreeMap<>();
    private final Map<String, String> gitlinks = new TreeMap<>();
    private final Map<ObjectId, Size> sizes = new HashMap<>();

    private record Size(long entries, long bytes) {}

    /** A submodule at the commit that its parent records. The URL is empty if {@code .gitmodules} has none. */
    public record Submodule(String path, String url, String commit) {}

    CommitTree(Repository settings, ObjectReader objects, ObjectId tree, Path root) throws IOException {
        measure(objects, tree, FileMode.TYPE_TREE, 0);
        this.root = Files.createDirectories(root).toRealPath();
        try (TreeWalk walk = new TreeWalk(settings, objects)) {
            walk.addTree(tree);
            while (walk.next()) {
                write(walk);
            }
        }
        writeLinks();
    }

    /** What could not be written, by path: the reason and the fix. */
    public Map<String, String> skippedPaths() {
        return skippedPaths;
    }

    public List<Submodule> submodules() throws IOException {
        Config config = new Config();
        Path file = root.resolve(Constants.DOT_GIT_MODULES);
        try {
            config.fromText(!gitlinks.isEmpty() && Files.isRegularFile(file) ? Document.text(file) : "");
        } catch (ConfigInvalidException ex) {
            throw new BuildException(
                    "its .gitmodules does not parse: " + ex.getMessage() + "\nMend it in the feature.", ex);
        }
        Map<String, String> urls = new HashMap<>();
        for (String name : config.getSubsections("submodule")) {
            urls.put(
                    config.getString("submodule", name, "path"),
                    Objects.toString(config.getString("submodule", name, "url"), ""));
        }
        return gitlinks.entrySet().stream()
                .map(link -> new Submodule(link.getKey(), urls.getOrDefault(link.getKey(), ""), link.getValue()))
                .toList();
    }

    /** Each object is read once, since a small commit can name the same folder millions of times. */
    private Size measure(ObjectReader objects, ObjectId id, int type, int depth) throws IOException {
        Size size = sizes.get(id);
        if (size != null) {
            return size;
        }
        size = new Size(0, type == FileMode.TYPE_TREE ? 0 : objects.getObjectSize(id, Constants.OBJ_BLOB));
        CanonicalTreeParser entry =
                type == FileMode.TYPE_TREE ? new CanonicalTreeParser(null, objects, id) : new CanonicalTreeParser();
        for (; !entry.eof(); entry.next(1)) {
            int itsType = entry.getEntryRawMode() & FileMode.TYPE_MASK;
            Size below = itsType == FileMode.TYPE_GITLINK || depth == MAX_DEPTH
                    ? new Size(0, 0)
                    : measure(objects, entry.getEntryObjectId(), itsType, depth + 1);
            size = new Size(size.entries + below.entries + 1, size.bytes + below.bytes);
            if (size.entries > MAX_ENTRIES || size.bytes > MAX_BYTES || depth == MAX_DEPTH) {
                throw new BuildException(
                        "its repository is past the limit of 1,000,000 files, 8 GB or 500 levels. Move the module to a smaller one.");
            }
        }
        sizes.put(id, size);
        return size;
    }

    private void write(TreeWalk walk) throws IOException {
        String path = walk.getPathString();
        int type = walk.getRawMode(0) & FileMode.TYPE_MASK;
        if (!isSafe(walk.getNameString())) {
            skippedPaths.put(
                    path.replaceAll("\\p{Cntrl}", "?"),
                    "has a name that is not safe to write on this system. Rename it");
            return;
        }
        try {
            Path file = resolve(root.toUri(), path);
            if (type == FileMode.TYPE_TREE) {
                Files.createDirectory(file);
                walk.enterSubtree();
            } else if (type == FileMode.TYPE_GITLINK) {
                Files.createDirectory(file);
                gitlinks.put(path, walk.getObjectId(0).name());
            } else {
                ObjectLoader blob = walk.getObjectReader().open(walk.getObjectId(0));
                if (type == FileMode.TYPE_SYMLINK) {
                    links.put(path, blob.getSize() > MAX_LINK_BYTES ? "/" : new String(blob.getBytes(), UTF_8));
                } else {
                    writeFile(walk, blob, file);
                }
            }
        } catch (FileAlreadyExistsException ex) {
            skippedPaths.put(
                    path, "has a name that differs from another only in case, which this disk ignores. Rename one");
        }
    }

    /** JGit knows the names that lead elsewhere on each system, such as {@code ..}, {@code C:} and {@code aux}. */
    private static boolean isSafe(String name) {
        try {
            SystemReader.getInstance().checkPath(name);
            return !UNSAFE.matcher(name).find() && name.getBytes(UTF_8).length <= MAX_NAME_BYTES;
        } catch (CorruptObjectException unsafe) {
            return false;
        }
    }

    /** By way of a URI, a name reaches the disk as Git would write it, whatever the locale of this JVM is. */
    private static Path resolve(URI folder, String path) {
        return Path.of(URI.create(folder + Address.encode(path).replaceAll("(%2F)+", "/")));
    }

    private void writeFile(TreeWalk walk, ObjectLoader blob, Path file) throws IOException {
        Attributes attributes = walk.getAttributes();
        String encoding = Objects.toString(attributes.getValue("working-tree-encoding"), "");
        boolean converted = !encoding.isEmpty() || attributes.isSet("ident");
        if (converted && (blob.getSize() > MAX_CONVERTED_BYTES || !isKnown(encoding))) {
            skippedPaths.put(
                    walk.getPathString(),
                    "cannot be converted as .gitattributes asks: it is over 32 MB, or Java lacks the encoding. Remove the attribute");
            return;
        }
        try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
            if (converted) {
                ByteArrayOutputStream text = new ByteArrayOutputStream();
                copy(blob, attributes, text);
                out.write(convert(
                        text.toByteArray(),
                        encoding,
                        attributes.isSet("ident") ? walk.getObjectId(0).name() : ""));
            } else {
                copy(blob, attributes, out);
            }
        }
        if (FileMode.EXECUTABLE_FILE.equals(walk.getRawMode(0))
                && !SystemReader.getInstance().isWindows()) {
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
        }
    }

    /** Only the repository's attributes count. The user's {@code core.autocrlf} would make builds differ. */
    private static void copy(ObjectLoader blob, Attributes attributes, OutputStream out) throws IOException {
        EolStreamType type = !"crlf".equals(attributes.getValue("eol")) || attributes.isUnset("text")
                ? EolStreamType.DIRECT
                : "auto".equals(attributes.getValue("text")) ? EolStreamType.AUTO_CRLF : EolStreamType.TEXT_CRLF;
        try (OutputStream converting = EolStreamTypeUtil.wrapOutputStream(new BufferedOutputStream(out), type)) {
            blob.copyTo(converting);
        }
    }

    private static boolean isKnown(String encoding) {
        return encoding.isEmpty()
                || (encoding.matches("\\p{Alnum}[\\w.:+-]*")
                        && Charset.isSupported(encoding.replaceFirst("(?i)-BOM$", "")));
    }

    private static byte[] convert(byte[] content, String encoding, String id) {
        byte[] marked = id.isEmpty()
                ? content
                : new String(content, ISO_8859_1)
                        .replace("$Id$", "$Id: " + id + " $")
                        .getBytes(ISO_8859_1);
        String plain = encoding.replaceFirst("(?i)-BOM$", "");
        return encoding.isEmpty()
                ? marked
                : ((plain.equals(encoding) ? "" : "\uFEFF") + new String(marked, UTF_8))
                        .getBytes(Charset.forName(plain));
    }

    /** Links come last, so that nothing is written through one. */
    private void writeLinks() throws IOException {
        Map<String, Path> written = new HashMap<>();
        for (Map.Entry<String, String> link : links.entrySet()) {
            try {
                Path target = resolve(URI.create("file:///"), link.getValue());
                written.put(
                        link.getKey(),
                        Files.createSymbolicLink(
                                resolve(root.toUri(), link.getKey()),
                                link.getValue().startsWith("/") ? target : target.subpath(0, target.getNameCount())));
            } catch (FileSystemException | IllegalArgumentException | UnsupportedOperationException ex) {
                skippedPaths.put(
                        link.getKey(), "is a symbolic link that this system cannot make. Replace it by its target");
            }
        }
        List<String> stray = new ArrayList<>();
        for (Map.Entry<String, Path> link : written.entrySet()) {
            if (!Files.exists(link.getValue()) || !link.getValue().toRealPath().startsWith(root)) {
                stray.add(link.getKey());
            }
        }
        for (String link : stray) {
            Files.delete(resolve(root.toUri(), link));
            skippedPaths.put(
                    link, "is a symbolic link that leads outside the repository, or nowhere. Replace it by its target");
        }
    }
}
