package dev.pluginloader.processor.internal.buildtool;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;

/** What an import asks of the host's build. It is asked only if there are features. */
public interface HostBuild {

    Registry registry();

    /** What the host declares. Finding that out must not fetch the jars that features stand in for. */
    HostLibraries libraries(Set<String> replaced) throws IOException;

    /** Present in a set-up in which features bring their libraries. */
    Optional<Resolver> resolver();
}
