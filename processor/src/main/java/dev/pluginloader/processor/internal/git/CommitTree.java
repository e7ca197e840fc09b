package dev.pluginloader.processor.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.processor.internal.BuildException;
import dev.pluginloader.processor.internal.Names;
import dev.pluginloader.processor.internal.files.FeatureFiles;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.treewalk.CanonicalTreeParser;
import org.jspecify.annotations.Nullable;

/** Reads files straight from a commit's objects. Nothing is checked out, so no hook or filter can run. */
final class CommitTree {

    private static final int MAX_LINKS = 40;
    private static final int MAX_DEPTH = 200;
    private static final int MAX_LINK_BYTES = 4096;

    private final ObjectReader reader;
    private final Node root;
    private final FeatureFiles files = new FeatureFiles();
    private final Map<String, Node> found = new HashMap<>();
    private final Set<ObjectId> open = new HashSet<>();
    private int visitedFolders;

    CommitTree(ObjectReader reader, ObjectId tree) {
        this.reader = reader;
        this.root = new Node(FileMode.TYPE_TREE, tree, null);
    }

    /** An entry of a tree, with the folder in which it lies. */
    private record Node(int type, ObjectId id, @Nullable Node parent) {}

    FeatureFiles readAll() throws IOException {
        for (Map.Entry<String, Node> child : children(root).entrySet()) {
            find(child.getKey(), child.getValue(), root);
        }
        return load();
    }

    FeatureFiles readModule(String directory) throws IOException {
        Node module = walk(root, directory, root, 0);
        if (module == null || module.type() != FileMode.TYPE_TREE) {
            throw new BuildException(
                    module != null && module.type() == FileMode.TYPE_GITLINK
                            ? "directory '" + directory
                                    + "' lies in a Git submodule.\nName the submodule's own repository instead."
                            : "directory '" + directory + "' does not exist in that commit\n"
                                    + nearestFolders(directory));
        }
        for (String path : FeatureFiles.IMPORTED) {
            findPath("", module, path, module);
        }
        for (String path : FeatureFiles.OTHER_LANGUAGES) {
            Node node = walk(module, path, module, 0);
            if (node != null && node.type() == FileMode.TYPE_TREE) {
                files.blockLanguage(path);
            }
        }
        int level = 1;
        for (Node above = module.parent(); above != null; above = above.parent(), level++) {
            Node pom = children(above).get(FeatureFiles.POM);
            if (pom != null && pom.type() == FileMode.TYPE_FILE) {
                find(FeatureFiles.pomAbove(level), pom, root);
            }
        }
        return load();
    }

    /** The folders at the deepest level of a wrong path that exists. */
    private String nearestFolders(String directory) throws IOException {
        String above = directory.substring(0, directory.lastIndexOf('/') + 1);
        Node parent = walk(root, above, root, 0);
        if (parent == null || parent.type() != FileMode.TYPE_TREE) {
            return nearestFolders(above.substring(0, above.length() - 1));
        }
        Set<String> folders = new TreeSet<>();
        children(parent).forEach((name, child) -> {
            if (child.type() == FileMode.TYPE_TREE) {
                folders.add(above + name);
            }
        });
        return "Folders there: " + Names.choices(directory, folders);
    }

    /** Goes down to a path step by step, since a link or a submodule may stand at any of them. */
    private void findPath(String done, Node folder, String rest, Node module) throws IOException {
        String[] steps = rest.split("/", 2);
        Node child = children(folder).get(steps[0]);
        if (child == null) {
            return;
        }
        Node target = follow(child, module, 0);
        if (steps.length == 2 && target != null && target.type() == FileMode.TYPE_TREE) {
            findPath(done + steps[0] + "/", target, steps[1], module);
        } else {
            find(done + rest, child, module);
        }
    }

    private void find(String path, Node entry, Node module) throws IOException {
        Node node = follow(entry, module, 0);
        if (node == null || open.contains(node.id())) {
            files.reserve(0);
            files.blockLink(path);
        } else if (node.type() == FileMode.TYPE_GITLINK) {
            files.reserve(0);
            files.block(
                    path, "is a Git submodule, and those are not fetched. List its repository as a feature of its own");
        } else if (node.type() == FileMode.TYPE_FILE) {
            files.reserve(reader.getObjectSize(node.id(), Constants.OBJ_BLOB));
            found.put(path, node);
        } else {
            if (++visitedFolders > FeatureFiles.MAX_FILES || open.size() > MAX_DEPTH) {
                throw new BuildException(
                        "it is past the limit of 50,000 folders or 200 levels. Point directory at a smaller module.");
            }
            open.add(node.id());
            for (Map.Entry<String, Node> child : children(node).entrySet()) {
                find(path + "/" + child.getKey(), child.getValue(), module);
            }
            open.remove(node.id());
        }
    }

    /** What an entry stands for; null for a link that does not end inside {@code boundary}. */
    private @Nullable Node follow(Node node, Node boundary, int links) throws IOException {
        if (node.type() != FileMode.TYPE_SYMLINK) {
            return node;
        }
        if (links > MAX_LINKS || reader.getObjectSize(node.id(), Constants.OBJ_BLOB) > MAX_LINK_BYTES) {
            return null;
        }
        String target = new String(reader.open(node.id()).getBytes(), UTF_8);
        // A link through many links counts as many, which bounds the work that a chain of them can cause.
        int steps = target.split("/", -1).length;
        return target.startsWith("/") ? null : walk(node.parent(), target, boundary, links * steps + 1);
    }

    private @Nullable Node walk(@Nullable Node from, String path, Node boundary, int links) throws IOException {
        Node node = from;
        for (String step : path.split("/", -1)) {
            if (node == null || node.type() == FileMode.TYPE_GITLINK) {
                return node;
            }
            if (step.equals("..")) {
                node = node.equals(boundary) ? null : node.parent();
            } else if (!step.isEmpty() && !step.equals(".")) {
                Node child = node.type() == FileMode.TYPE_TREE ? children(node).get(step) : null;
                node = child == null ? null : follow(child, boundary, links);
            }
        }
        return node;
    }

    private Map<String, Node> children(Node folder) throws IOException {
        Map<String, Node> children = new HashMap<>();
        for (CanonicalTreeParser entry = new CanonicalTreeParser(null, reader, folder.id());
                !entry.eof();
                entry.next()) {
            children.put(
                    entry.getEntryPathString(),
                    new Node(entry.getEntryRawMode() & FileMode.TYPE_MASK, entry.getEntryObjectId(), folder));
        }
        return children;
    }

    private FeatureFiles load() throws IOException {
        for (Map.Entry<String, Node> file : found.entrySet()) {
            files.add(file.getKey(), reader.open(file.getValue().id()).getCachedBytes((int) FeatureFiles.MAX_BYTES));
        }
        return files;
    }
}
