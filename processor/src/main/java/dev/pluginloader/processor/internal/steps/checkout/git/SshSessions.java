package dev.pluginloader.processor.internal.steps.checkout.git;

import dev.pluginloader.processor.internal.buildtool.Settings;
import java.util.ServiceLoader;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jgit.errors.TransportException;
import org.eclipse.jgit.transport.CredentialsProvider;
import org.eclipse.jgit.transport.RemoteSession;
import org.eclipse.jgit.transport.SshSessionFactory;
import org.eclipse.jgit.transport.URIish;
import org.eclipse.jgit.transport.sshd.SshdSessionFactory;
import org.eclipse.jgit.transport.sshd.SshdSessionFactoryBuilder;
import org.eclipse.jgit.transport.sshd.agent.ConnectorFactory;
import org.eclipse.jgit.util.FS;
import org.jspecify.annotations.Nullable;

/**
 * SSH with the user's keys, {@code config} and {@code known_hosts}. There is nobody to ask, so an unknown host key is
 * refused. A class of its own, so that other remotes do not load the SSH library.
 */
final class SshSessions extends SshSessionFactory {

    private final SshdSessionFactory factory;

    SshSessions(Settings settings) {
        // Registered with the JVM, Bouncy Castle would outlive this class loader and break the next module's build.
        System.getProperties().putIfAbsent("org.apache.sshd.security.provider.BC.useNamed", "false");
        factory = new SshdSessionFactoryBuilder()
                .setHomeDirectory(settings.home().toFile())
                .setSshDirectory(settings.home().resolve(".ssh").toFile())
                .setPreferredAuthentications("publickey")
                .setConnectorFactory(
                        ServiceLoader.load(ConnectorFactory.class, getClass().getClassLoader())
                                .iterator()
                                .next())
                .build(null);
    }

    /** The library's time-out covers the TCP connection only, and a server can fall silent during the handshake. */
    @Override
    public RemoteSession getSession(URIish uri, @Nullable CredentialsProvider unused, FS fileSystem, int timeoutMillis)
            throws TransportException {
        FutureTask<RemoteSession> login =
                new FutureTask<>(() -> factory.getSession(uri, null, fileSystem, timeoutMillis));
        Thread thread = new Thread(login, "pluginloader-ssh");
        thread.setDaemon(true);
        thread.start();
        try {
            return login.get(timeoutMillis, TimeUnit.MILLISECONDS);
        } catch (ExecutionException ex) {
            throw ex.getCause() instanceof TransportException refusal
                    ? refusal
                    : new TransportException("the SSH login failed", ex.getCause());
        } catch (TimeoutException ex) {
            throw new TransportException("the SSH login timed out", ex);
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
            throw new TransportException("the build was interrupted", ex);
        } finally {
            login.cancel(true);
        }
    }

    @Override
    public String getType() {
        return factory.getType();
    }

    void close() {
        factory.close();
    }
}
