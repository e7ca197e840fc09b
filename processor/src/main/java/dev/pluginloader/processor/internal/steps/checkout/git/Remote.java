package dev.pluginloader.processor.internal.steps.checkout.git;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.BuildTool;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.config.Ref;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jgit.errors.AmbiguousObjectException;
import org.eclipse.jgit.errors.TransportException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.transport.FetchConnection;
import org.eclipse.jgit.transport.RefSpec;
import org.eclipse.jgit.transport.TagOpt;
import org.eclipse.jgit.transport.Transport;
import org.jspecify.annotations.Nullable;

/**
 * One Git repository for the length of one build. It fetches into a scratch repository that nobody else sees, so
 * there is no state for a force-push, a killed build or a second build to spoil.
 */
public final class Remote implements AutoCloseable {

    static {
        UnmeasuredFileSystems.install();
    }

    private final Path scratch;

    private final BuildTool tool;
    private final Connections connections;
    private @Nullable AdvertisedRefs refs;
    private @Nullable Repository fetched;
    private boolean hasHistory;

    /** Connects with the address and credentials of the given entry, and reports faults at its line. */
    public Remote(ImportEntry entry, Path scratch, Settings settings) {

        this.scratch = scratch;

        this.tool = settings.tool();
        this.connections = new Connections(entry, settings);
    }

    /** Finds the commit that an entry's ref names now. */
    public Revision resolve(ImportEntry wanted) throws IOException {
        if (wanted.ref().kind() != Ref.Kind.COMMIT) {
            return refs().resolve(wanted);
        }
        String prefix = wanted.ref().name().toLowerCase(Locale.ROOT);
        try {
            ObjectId id = fetchHistory().resolve(prefix + "^{commit}");
            if (id == null || !id.name().startsWith(prefix)) {
                throw missing(wanted, prefix);
            }
            return new Revision(wanted.ref().name(), id.name());
        } catch (AmbiguousObjectException ex) {
            throw new BuildException(
                    wanted.at(EntryKey.COMMIT, wanted.ref() + " is ambiguous. Give more of its digits."), ex);
        }
    }

    /** Fetches the commits at once, without their history where the server allows that. */
    public void fetch(Collection<String> commits) throws IOException {
        if (hasHistory) {
            return;
        }
        AdvertisedRefs advertised = refs();
        List<String> wants =
                commits.stream().distinct().map(advertised::objectFor).toList();
        try {
            fetchInto("shallow", wants, true);
        } catch (TransportException refused) {
            if (Connections.isTimeout(refused)) {
                throw connections.explain(refused);
            }
            // Many servers hand out only the tips of their refs.
            fetchHistory();
        }
    }

    /** Writes the files of a fetched commit into a folder. */
    public CommitTree write(ImportEntry wanted, String commit, Path folder) throws IOException {
        Repository repository = Objects.requireNonNull(fetched);
        ObjectId id = ObjectId.fromString(commit);
        if (!repository.getObjectDatabase().has(id)) {
            throw missing(wanted, commit);
        }
        // The settings and the attributes of a repository on this machine are no part of the commit.
        try (RevWalk walk = new RevWalk(repository);
                Repository none = repositoryAt("none")) {
            if (walk.parseAny(id).getType() != Constants.OBJ_COMMIT) {
                throw missing(wanted, commit);
            }
            try {
                return new CommitTree(
                        none, walk.getObjectReader(), walk.parseCommit(id).getTree(), folder);
            } catch (BuildException ex) {
                throw new BuildException(wanted.at(EntryKey.DIRECTORY, ex.getMessage()), ex);
            }
        }
    }

    private BuildException missing(ImportEntry wanted, String commit) {
        String fix = wanted.ref().kind() == Ref.Kind.COMMIT
                ? "Check the id, and that the commit was pushed."
                : "If a force-push removed it, or the repository is another one now, run '" + tool.lockCommand("")
                        + "' to move on.";
        return wanted.error(
                EntryKey.COMMIT, "commit '" + commit + "' does not exist in " + wanted.repository() + "\n" + fix);
    }

    private AdvertisedRefs refs() throws IOException {
        if (refs == null) {
            // A server of static files can only be read on behalf of a repository, though that need not exist.
            try (Repository none = repositoryAt("none");
                    Transport transport = connections.open(none);
                    FetchConnection connection =
                            transport.openFetch(List.of(), Constants.HEAD, Constants.R_HEADS, Constants.R_TAGS)) {
                refs = new AdvertisedRefs(connection.getRefsMap());
            } catch (IOException ex) {

                throw connections.explain(ex);
            }
        }
        return refs;
    }

    private Repository fetchHistory() throws IOException {
        if (!hasHistory) {
            try {
                fetchInto("history", List.of("+refs/heads/*:refs/heads/*", "+refs/tags/*:refs/tags/*"), false);
            } catch (TransportException ex) {
                throw connections.explain(ex);
            }
            hasHistory = true;
        }
        return Objects.requireNonNull(fetched);
    }

    private void fetchInto(String folder, List<String> wants, boolean shallow) throws IOException {
        if (fetched != null) {
            fetched.close();
        }
        Optional<File> local = connections.localGitFolder();
        if (local.isPresent()) { // JGit would serve it in this JVM, with several whole files in memory.
            fetched = new FileRepositoryBuilder().setGitDir(local.get()).build();
            return;
        }
        Repository repository = repositoryAt(folder);
        fetched = repository;
        repository.create(true);
        // After a fetch, JGit would collect garbage on another thread while the folder is being deleted.
        repository.getConfig().setBoolean("gc", null, "autoDetach", false);
        repository.getConfig().setInt("gc", null, "auto", 0);
        repository.getConfig().save();

        try (Transport transport = connections.open(repository)) {
            if (shallow) {
                transport.setDepth(1);
            }
            transport.setTagOpt(TagOpt.NO_TAGS);
            transport.fetch(
                    NullProgressMonitor.INSTANCE,
                    wants.stream().map(RefSpec::new).toList());
        }
    }

    private Repository repositoryAt(String folder) throws IOException {
        return new FileRepositoryBuilder()
                .setBare()
                .setGitDir(scratch.resolve(folder).toFile())
                .build();
    }

    @Override
    public void close() throws IOException {
        connections.close();
        if (fetched != null) {
            fetched.close();
        }
        OutputFiles.deleteTree(scratch);
    }
}
