package dev.pluginloader.processor.internal.steps.checkout.git;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.RepositoryCache;
import org.eclipse.jgit.transport.SshTransport;
import org.eclipse.jgit.transport.Transport;
import org.eclipse.jgit.transport.URIish;
import org.eclipse.jgit.util.FS;
import org.jspecify.annotations.Nullable;

/** Opens transports that never prompt and never wait for ever, and puts their failures into words. */
final class Connections {

    /** A server may answer with a whole page on one line. */
    private static final int MAX_REASON = 1000;

    private final ImportEntry entry;
    private final Settings settings;
    private final URIish uri;
    private final Credentials credentials;
    private @Nullable SshSessions ssh;

    Connections(ImportEntry entry, Settings settings) {
        this.entry = entry;
        this.settings = settings;
        try {
            this.uri = new URIish(entry.repository().text());
        } catch (URISyntaxException ex) {
            throw new BuildException(
                    entry.at(
                            EntryKey.REPOSITORY,
                            entry.repository() + " is no valid Git URL. Use the repository's clone URL."),
                    ex);
        }
        this.credentials = new Credentials(entry, uri, settings);
    }

    /** The Git folder of a repository on this machine. */
    Optional<File> localGitFolder() {
        return entry.repository().isLocal()
                ? Optional.ofNullable(RepositoryCache.FileKey.resolve(new File(uri.getPath()), FS.DETECTED))
                : Optional.empty();
    }

    Transport open(Repository local) throws IOException {
        Transport transport = Transport.open(local, uri);
        transport.setTimeout(settings.timeoutSeconds());
        if (transport instanceof SshTransport sshTransport) {
            if (ssh == null) {
                ssh = new SshSessions(settings);
            }
            sshTransport.setSshSessionFactory(ssh);
        } else {
            transport.setCredentialsProvider(credentials);
        }
        return transport;
    }

    static boolean isTimeout(Throwable failure) {
        return causes(failure)
                .anyMatch(cause -> cause instanceof InterruptedIOException
                        || String.valueOf(cause.getMessage()).matches("(?is).*(timed out|timeout).*"));
    }

    BuildException explain(IOException failure) {
        List<String> reasons = new ArrayList<>();
        causes(failure).forEach(cause -> {
            String reason = Objects.requireNonNullElse(
                            cause.getMessage(), cause.getClass().getSimpleName())
                    .replace(entry.repository() + ": ", "")
                    .strip();
            if (reasons.stream().noneMatch(earlier -> earlier.contains(reason))) {
                reasons.add(reason);
            }
        });
        String said = credentials.hideIn(String.join(": ", reasons)).replaceAll("\\p{Cntrl}+", " ");
        String reason = said.length() > MAX_REASON ? said.substring(0, MAX_REASON) + "..." : said;
        // The cause stays out: Maven would print it on request, and a server may have echoed the token.
        return entry.error(
                EntryKey.REPOSITORY,
                "cannot fetch " + entry.repository() + ": " + reason + "\n" + fix(failure, reason));
    }

    private String fix(IOException failure, String reason) {
        if (isTimeout(failure)) {
            return "The server was silent for " + settings.timeoutSeconds() + " s. Try again, or raise "
                    + Settings.TIMEOUT + ".";
        }
        if (reason.matches("(?is).*(server key|host key).*")) {
            return "Check the server's host key and add it to ~/.ssh/known_hosts.";
        }
        if (causes(failure).anyMatch(SSLException.class::isInstance)) {
            return "Check the server's certificate, and add its issuer to the JVM's trust store.";
        }
        if (reason.contains("invalid advertisement")) {
            return "That is the answer of a web page, perhaps one for signing in. Use the repository's clone URL.";
        }
        if (ssh != null && reason.matches("(?is).*(cannot log in|authentication).*")) {
            return "Offer a key that the server accepts: in ssh-agent, or without a passphrase in ~/.ssh or its config.";
        }
        if (entry.repository().isHttp() && reason.matches("(?is).*(not authorized|authentication|not permitted).*")) {
            return entry.tokenEnv().isEmpty()
                    ? "Set token-env to the name of a variable that holds a token, or set up a Git credential helper."
                    : "Check that the token in " + entry.tokenEnv() + " may read this repository.";
        }
        return "Check the URL and the network. A private repository may look missing without credentials, and JGit"
                + " cannot read one that uses SHA-256. '" + settings.tool().offlineCommand()
                + "' builds from the cache.";
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(10);
    }

    void close() {
        if (ssh != null) {
            ssh.close();
        }
    }
}
