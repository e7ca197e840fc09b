package dev.pluginloader.processor.internal.git;

import dev.pluginloader.processor.internal.Settings;
import org.eclipse.jgit.transport.SshTransport;
import org.eclipse.jgit.transport.sshd.SshdSessionFactory;
import org.eclipse.jgit.transport.sshd.SshdSessionFactoryBuilder;

/**
 * SSH with the user's keys, {@code config} and {@code known_hosts}. There is nobody to ask, so an unknown host key is
 * refused. A class of its own, so that other remotes do not load the SSH library.
 */
final class SshSessions {

    private final SshdSessionFactory factory;

    SshSessions(Settings settings) {
        factory = new SshdSessionFactoryBuilder()
                .setHomeDirectory(settings.home().toFile())
                .setSshDirectory(settings.home().resolve(".ssh").toFile())
                .setPreferredAuthentications("publickey")
                .build(null);
    }

    void configure(SshTransport transport) {
        transport.setSshSessionFactory(factory);
    }

    void close() {
        factory.close();
    }
}
