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
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.eclipse.jgit.errors.NoRemoteRepositoryException;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.RepositoryCache;
import org.eclipse.jgit.transport.SshTransport;
import org.eclipse.jgit.transport.Transport;
import org.eclipse.jgit.transport.TransportHttp;
import org.eclipse.jgit.transport.URIish;
import org.eclipse.jgit.util.FS;
import org.jspecify.annotations.Nullable;

/** Opens transports that never prompt and never wait for ever, and puts their failures into words. */
final class Connections {

    /** A server may answer with a whole page on one line. */
    private static final int MAX_REASON = 1000;

    private static final int RETRIES = 3;

    private final ImportEntry entry;
    private final Settings settings;
    private final URIish uri;
    private final Credentials credentials;
    private final HttpConnections http;
    private @Nullable SshSessions ssh;
    private Optional<HttpConnections.Busy> busy = Optional.empty();

    interface Exchange<T> {
        T over(Transport transport) throws IOException;
    }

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
        this.http = new HttpConnections((url, ofJvm) -> HttpProxy.of(url, ofJvm, entry, settings.withoutRecording()));
    }

    /** The Git folder of a repository on this machine. */
    Optional<File> localGitFolder() {
        return entry.repository().isLocal()
                ? Optional.ofNullable(RepositoryCache.FileKey.resolve(new File(uri.getPath()), FS.DETECTED))
                : Optional.empty();
    }

    /** Tries again while the server is busy, after the time that it asks for, unless that is past the time-out. */
    <T> T exchange(Repository local, Exchange<T> exchange) throws IOException {
        for (int retry = 0; ; retry++) {
            try (Transport transport = open(local)) {
                return exchange.over(transport);
            } catch (IOException ex) {
                busy = http.takeBusy();
                if (busy.isEmpty() || retry == RETRIES || busy.get().seconds() > settings.timeoutSeconds()) {
                    throw ex;
                }
                try {
                    TimeUnit.SECONDS.sleep(Math.max(busy.get().seconds(), 1L << retry));
                } catch (InterruptedException interrupt) {
                    Thread.currentThread().interrupt();
                    throw new BuildException("The build was interrupted.", interrupt);
                }
            }
        }
    }

    /** Whether the server may have refused what was asked, as some do with a 500, and is not merely silent or busy. */
    boolean mayBeRefusal(IOException failure) {
        return !isTimeout(failure)
                && busy.filter(answer -> answer.status() != 500).isEmpty();
    }

    private Transport open(Repository local) throws IOException {
        Transport transport = Transport.open(local, uri);
        transport.setTimeout(settings.timeoutSeconds());
        if (transport instanceof SshTransport sshTransport) {
            if (ssh == null) {
                ssh = new SshSessions(settings);
            }
            sshTransport.setSshSessionFactory(ssh);
        } else if (transport instanceof TransportHttp httpTransport) {
            httpTransport.setHttpConnectionFactory(http);
            httpTransport.setCredentialsProvider(credentials);
        }
        return transport;
    }

    private static boolean isTimeout(Throwable failure) {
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
                "cannot fetch " + entry.repository()
                        + (http.proxies().isEmpty() ? "" : " through the proxy " + http.proxies()) + ": " + reason
                        + "\n" + fix(failure, reason));
    }

    private String fix(IOException failure, String reason) {
        if (isTimeout(failure)) {
            return "The server was silent for " + settings.timeoutSeconds() + " s. Try again, or raise "
                    + Settings.TIMEOUT + ".";
        }
        if (busy.isPresent()) {
            return "The server is busy or failing. Try again "
                    + (busy.get().seconds() > 0 ? "in " + busy.get().seconds() + " s." : "later.");
        }
        if (!http.proxies().isEmpty() && reason.matches("(?is).*(\\b407\\b|redirected too many).*")) {
            return "Give the proxy's user and password, as in HTTPS_PROXY=http://user:password@host:port. If they are right,"
                    + " start the JVM with -Djdk.http.auth.tunneling.disabledSchemes=";
        }
        if (reason.matches("(?is).*(no space left|not enough space|quota exceeded).*")) {
            return "The disk of the cache " + settings.cache() + " is full. Free space there, or set " + Settings.CACHE
                    + ".";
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
        if (ssh != null && !(failure instanceof NoRemoteRepositoryException)) {
            return "Check the URL, and offer a key that the server accepts: in ssh-agent, or without a passphrase in ~/.ssh or"
                    + " its config. GIT_SSH_COMMAND, core.sshCommand, and that config's Include and Match are not supported.";
        }
        if (entry.repository().isHttp() && reason.matches("(?is).*(not authorized|authentication|not permitted).*")) {
            return entry.tokenEnv().isEmpty()
                    ? "Set token-env to the name of a variable that holds a token, or set up a Git credential helper. Neither ~/.netrc nor a header in the host's own clone is read."
                    : "Check that the token in " + entry.tokenEnv()
                            + " may read this repository, and that username is the name which the server wants with it.";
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
