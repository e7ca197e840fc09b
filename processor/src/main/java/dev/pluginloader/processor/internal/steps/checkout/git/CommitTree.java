package dev.pluginloader.processor.internal.steps.checkout.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.processor.internal.steps.config.Document;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.eclipse.jgit.attributes.Attributes;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.CoreConfig.EolStreamType;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.util.io.EolStreamTypeUtil;

/** Writes the files of a commit as a checkout would. No hook and no filter runs, and no link leads outside. */
public final class CommitTree {

    private static final int MAX_ENTRIES = 1_000_000;
    private static final long MAX_BYTES = 8L << 30;
    private static final int MAX_LINK_BYTES = 4096;
    private static final int MAX_CONVERTED_BYTES = 32 << 20;
    private static final Pattern UNSAFE = Pattern.compile("(?i)(^|/)(\\.{0,2}|\\.git)(/|$)|[\\p{Cntrl}\\\\]");

    private final Path root;
    private final Map<String, String> skippedPaths = new TreeMap<>();
    private final Map<String, String> links = new TreeMap<>();
    private final Map<String, String> gitlinks = new TreeMap<>();
    private int entries;
    private long bytes;

    /** A submodule at the commit that its parent records. The URL is empty if {@code .gitmodules} has none. */
    public record Submodule(String path, String url, String commit) {}

    CommitTree(Repository settings, ObjectReader objects, ObjectId tree, Path root) throws IOException {
        this.root = Files.createDirectories(root).toRealPath();
        try (TreeWalk walk = new TreeWalk(settings, objects)) {
            walk.addTree(tree);
            while (walk.next()) {
                if (++entries > MAX_ENTRIES || bytes > MAX_BYTES) {
                    throw new BuildException(
                            "its repository is past the limit of 1,000,000 files or 8 GB. Move the module to a smaller one.");
                }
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

    private void write(TreeWalk walk) throws IOException {
        String path = walk.getPathString();
        int type = walk.getRawMode(0) & FileMode.TYPE_MASK;
        if (UNSAFE.matcher(path).find() || walk.getNameString().contains("/")) {
            skippedPaths.put(path.replaceAll("\\p{Cntrl}", "?"), "has a name that is not safe to write. Rename it");
            return;
        }
        try {
            Path file = root.resolve(path);
            if (type == FileMode.TYPE_TREE) {
                Files.createDirectories(file);
                walk.enterSubtree();
            } else if (type == FileMode.TYPE_GITLINK) {
                Files.createDirectory(file);
                gitlinks.put(path, walk.getObjectId(0).name());
            } else {
                ObjectLoader blob = walk.getObjectReader().open(walk.getObjectId(0));
                bytes += blob.getSize();
                if (type == FileMode.TYPE_SYMLINK) {
                    links.put(path, blob.getSize() > MAX_LINK_BYTES ? "/" : new String(blob.getBytes(), UTF_8));
                } else {
                    writeFile(walk, blob, file);
                }
            }
        } catch (InvalidPathException | FileAlreadyExistsException ex) {
            skippedPaths.put(path, "has a name that this system cannot hold. Build in a UTF-8 locale, or rename it");
        }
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
        if (FileMode.EXECUTABLE_FILE.equals(walk.getRawMode(0))) {
            file.toFile().setExecutable(true);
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
        List<Path> written = new ArrayList<>();
        for (Map.Entry<String, String> link : links.entrySet()) {
            try {
                written.add(Files.createSymbolicLink(root.resolve(link.getKey()), Path.of(link.getValue())));
            } catch (FileSystemException | InvalidPathException | UnsupportedOperationException ex) {
                skippedPaths.put(
                        link.getKey(), "is a symbolic link that this system cannot make. Replace it by its target");
            }
        }
        List<Path> stray = new ArrayList<>();
        for (Path link : written) {
            if (!Files.exists(link) || !link.toRealPath().startsWith(root)) {
                stray.add(link);
            }
        }
        for (Path link : stray) {
            Files.delete(link);
            skippedPaths.put(
                    OutputFiles.relative(root, link),
                    "is a symbolic link that leads outside the repository, or nowhere. Replace it by its target");
        }
    }
}
