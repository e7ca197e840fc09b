package dev.pluginloader.processor.internal.steps.checkout.git;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.config.Ref;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eclipse.jgit.dircache.DirCacheBuilder;
import org.eclipse.jgit.dircache.InvalidPathException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;

/** Writes the {@code .git} of a clone, for a feature's own build that asks Git. It has no hook and no login. */
final class GitFolder {

    private GitFolder() {}

    static void write(Repository source, ImportEntry entry, Revision revision, Path workTree) throws IOException {
        Path folder = workTree.resolve(Constants.DOT_GIT);
        Path from = source.getCommonDirectory().toPath();
        try (Repository clone = new FileRepositoryBuilder()
                        .setWorkTree(workTree.toFile())
                        .build();
                ObjectReader objects = source.newObjectReader()) {
            clone.create();
            clone.getConfig()
                    .setString("remote", "origin", "url", entry.repository().text());
            clone.getConfig().save();
            OutputFiles.copy(OutputFiles.walk(from.resolve("objects")), from, folder);
            OutputFiles.copy(
                    Stream.of(from.resolve("shallow")).filter(Files::exists).toList(), from, folder);
            DirCacheBuilder index = clone.lockDirCache().builder();
            index.addTree(
                    new byte[0],
                    0,
                    objects,
                    source.parseCommit(ObjectId.fromString(revision.commit())).getTree());
            index.commit();
        } catch (InvalidPathException ex) {
            throw new BuildException(
                    entry.at(
                            EntryKey.REPOSITORY,
                            "Git cannot check it out here: " + ex.getMessage() + "\nRename that file."),
                    ex);
        }
        // Packed, the names of refs need no file system that can spell them.
        String branch = Constants.R_HEADS + revision.ref();
        boolean onBranch = entry.ref().kind() == Ref.Kind.BRANCH || entry.ref().kind() == Ref.Kind.DEFAULT;
        StringBuilder refs = new StringBuilder(onBranch ? revision.commit() + " " + branch + "\n" : "");
        source.getRefDatabase()
                .getRefsByPrefix(Constants.R_TAGS)
                .forEach(tag -> refs.append(ObjectId.toString(tag.getObjectId()) + " " + tag.getName() + "\n"));
        Files.writeString(folder.resolve(Constants.PACKED_REFS), refs);
        Files.writeString(folder.resolve(Constants.HEAD), (onBranch ? "ref: " + branch : revision.commit()) + "\n");
    }
}
