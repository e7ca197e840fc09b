package dev.pluginloader.processor.internal.buildtool;

import java.io.IOException;
import java.util.Optional;

/** What an import asks of the host's build. It is asked only if there are features. */
public interface HostBuild {

    Registry registry();

    HostLibraries libraries() throws IOException;

    /** Present in a set-up in which features bring their libraries. */
    Optional<Resolver> resolver();
}
