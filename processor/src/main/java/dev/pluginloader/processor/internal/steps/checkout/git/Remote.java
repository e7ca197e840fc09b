package dev.pluginloader.processor.internal.steps.checkout.git;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.config.Address;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.config.Ref;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.AmbiguousObjectException;
import org.eclipse.jgit.errors.TransportException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.transport.FetchConnection;
import org.eclipse.jgit.transport.RefSpec;
import org.eclipse.jgit.transport.TagOpt;
import org.jspecify.annotations.Nullable;

/**
 * One Git repository for the length of one build. It fetches into a scratch repository that nobody else sees, so
 * there is no state for a force-push, a killed build or a second build to spoil.
 */
public final class Remote implements AutoCloseable {

    static {
        UnmeasuredFileSystems.install();
    }

    private static final String ALL_TAGS = "+refs/tags/*:refs/tags/*";

    private final ImportEntry entry;
    private final Path scratch;
    private final Settings settings;
    private final Connections connections;
    private @Nullable AdvertisedRefs refs;
    private @Nullable Repository fetched;
    private boolean hasAll;

    private Remote(ImportEntry entry, Path scratch, Settings settings) {
        this.entry = entry;
        this.scratch = scratch;
        this.settings = settings;
        this.connections = new Connections(entry, settings);
    }

    /** Connects with the address and credentials of the given entry, and reports faults at its line. */
    public static Remote of(ImportEntry entry, Path scratch, Settings settings) {
        return new Remote(
                entry.fetchingFrom(insteadOf(entry.repository(), entry, scratch, settings), true), scratch, settings);
    }

    /** A submodule gets the login only on the same server. That goes for {@code GIT_ASKPASS} too, which answers any. */
    public Remote submodule(Address address, Path itsScratch) {
        Address actual = insteadOf(address, entry, itsScratch, settings);
        boolean sameServer = actual.server().equals(entry.repository().server());
        return new Remote(
                entry.fetchingFrom(actual, sameServer),
                itsScratch,
                sameServer ? settings : settings.withoutVariables(GitCommand.ASKPASS::equals));
    }

    /** Unlike JGit, Git knows the settings in its variables. As in a clone, the repository around does not count. */
    private static Address insteadOf(Address address, ImportEntry entry, Path noRepository, Settings settings) {
        String url = new GitCommand(entry, settings)
                .ask("", "--git-dir=" + noRepository, "ls-remote", "--get-url", "--", address.text());
        return url.isEmpty() || url.equals(address.text()) ? address : Address.parse(url);
    }

    /** Finds the commit that an entry's ref names now. */
    public Revision resolve(ImportEntry wanted) throws IOException {
        if (wanted.ref().kind() != Ref.Kind.COMMIT) {
            return refs().resolve(wanted);
        }
        String prefix = wanted.ref().name().toLowerCase(Locale.ROOT);
        try {
            ObjectId id = fetchAll().resolve(prefix + "^{commit}");
            if (id == null || !id.name().startsWith(prefix)) {
                throw missing(wanted, prefix);
            }
            return new Revision(wanted.ref().name(), id.name());
        } catch (AmbiguousObjectException ex) {
            throw new BuildException(
                    wanted.at(EntryKey.COMMIT, wanted.ref() + " is ambiguous. Give more of its digits."), ex);
        }
    }

    /** Fetches the commits at once: with their history and the tags, or alone where the server allows that. */
    public void fetch(Collection<String> commits, boolean withHistory) throws IOException {
        if (hasAll) {
            return;
        }
        Stream<String> objects = commits.stream().distinct().map(refs()::objectFor);
        try {
            fetchInto("some", Stream.concat(objects, withHistory ? Stream.of(ALL_TAGS) : Stream.empty()), !withHistory);
        } catch (TransportException ex) {
            if (!connections.mayBeRefusal(ex)) {
                throw connections.explain(ex);
            }
            fetchAll(); // Many servers hand out only the tips of their refs.
        }
    }

    /** Writes the files of a fetched commit into a folder. */
    public CommitTree write(ImportEntry wanted, String commit, Path folder) throws IOException {
        // The settings and the attributes of a repository on this machine are no part of the commit.
        try (RevWalk walk = new RevWalk(Objects.requireNonNull(fetched));
                Repository none = repositoryAt("none")) {
            ObjectId tree = parse(walk, wanted, commit).getTree();
            try {
                return new CommitTree(none, walk.getObjectReader(), tree, folder);
            } catch (BuildException ex) {
                throw new BuildException(wanted.at(EntryKey.DIRECTORY, ex.getMessage()), ex);
            }
        }
    }

    /** Makes a clone of a folder that has the files of a revision, which was fetched with its history. */
    public void writeHistory(ImportEntry wanted, Revision revision, Path folder) throws IOException {
        GitFolder.write(Objects.requireNonNull(fetched), wanted, revision, folder);
    }

    /** The commits that lead to one commit and not to another, newest first, each with its subject. */
    public List<String> log(String reached, String notReached) throws IOException {
        fetchAll();
        try (RevWalk walk = new RevWalk(Objects.requireNonNull(fetched))) {
            walk.markStart(parse(walk, entry, reached));
            walk.markUninteresting(parse(walk, entry, notReached));
            List<String> lines = new ArrayList<>();
            walk.forEach(commit -> lines.add(commit.name().substring(0, 12) + " " + commit.getShortMessage()));
            return lines;
        }
    }

    private RevCommit parse(RevWalk walk, ImportEntry wanted, String commit) throws IOException {
        ObjectId id = ObjectId.fromString(commit);
        if (walk.getObjectReader().has(id) && walk.parseAny(id) instanceof RevCommit parsed) {
            return parsed;
        }
        throw missing(wanted, commit);
    }

    private BuildException missing(ImportEntry wanted, String commit) {
        String fix = wanted.ref().kind() == Ref.Kind.COMMIT
                ? "Check the id, and that the commit was pushed."
                : "If a force-push removed it, or the repository is another one now, run '"
                        + settings.tool().lockCommand("") + "' to move on.";
        return wanted.error(
                EntryKey.COMMIT, "commit '" + commit + "' does not exist in " + entry.repository() + "\n" + fix);
    }

    private AdvertisedRefs refs() {
        if (refs == null) {
            // A server of static files can only be read on behalf of a repository, though that need not exist.
            try (Repository none = repositoryAt("none")) {
                refs = connections.exchange(none, transport -> {
                    try (FetchConnection connection =
                            transport.openFetch(List.of(), Constants.HEAD, Constants.R_HEADS, Constants.R_TAGS)) {
                        return new AdvertisedRefs(connection.getRefsMap());
                    }
                });
            } catch (IOException ex) {
                throw connections.explain(ex);
            }
        }
        return refs;
    }

    private Repository fetchAll() throws IOException {
        if (!hasAll) {
            try {
                fetchInto("all", Stream.of("+refs/heads/*:refs/heads/*", ALL_TAGS), false);
            } catch (TransportException ex) {
                throw connections.explain(ex);
            }
            hasAll = true;
        }
        return Objects.requireNonNull(fetched);
    }

    private void fetchInto(String folder, Stream<String> wants, boolean shallow) throws IOException {
        if (fetched != null) {
            fetched.close();
        }
        Optional<File> local = connections.localGitFolder();
        if (local.isPresent()) { // JGit would serve it in this JVM, with several whole files in memory.
            fetched = new FileRepositoryBuilder().setGitDir(local.get()).build();
            return;
        }
        fetched = repositoryAt(folder);
        fetched.create(true);
        // After a fetch, JGit would collect garbage on another thread while the folder is being deleted.
        fetched.getConfig().setBoolean("gc", null, "autoDetach", false);
        fetched.getConfig().setInt("gc", null, "auto", 0);
        fetched.getConfig().save();
        List<RefSpec> specs = wants.map(RefSpec::new).toList();
        connections.exchange(fetched, transport -> {
            if (shallow) {
                transport.setDepth(1);
            }
            transport.setTagOpt(TagOpt.NO_TAGS);
            return transport.fetch(NullProgressMonitor.INSTANCE, specs);
        });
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
