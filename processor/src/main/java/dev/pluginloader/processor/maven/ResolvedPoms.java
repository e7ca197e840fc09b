package dev.pluginloader.processor.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.eclipse.aether.DefaultRepositoryCache;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositoryCache;
import org.eclipse.aether.RepositoryEvent;
import org.eclipse.aether.RepositoryListener;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;

/** The poms that Maven reads while it collects dependencies, with their parents and BOMs, which no graph shows. */
final class ResolvedPoms {

    private static final Pattern VARIABLE = Pattern.compile("env\\.(\\w+)");

    /** Maven tells of no pom that it finds in the session's cache. */
    private final RepositoryCache cache = new DefaultRepositoryCache();

    private final Set<Artifact> poms = ConcurrentHashMap.newKeySet();

    /** Returns a copy of the session that notes them. Maven 3.8 hides its {@code ChainedRepositoryListener} from plugins. */
    DefaultRepositorySystemSession noteIn(RepositorySystemSession session) {
        RepositoryListener own = session.getRepositoryListener();
        Object both = Proxy.newProxyInstance(
                RepositoryListener.class.getClassLoader(),
                new Class<?>[] {RepositoryListener.class},
                (proxy, method, arguments) -> {
                    if (method.getName().equals("artifactResolved")) {
                        poms.add(((RepositoryEvent) arguments[0]).getArtifact());
                    }
                    return own == null ? null : method.invoke(own, arguments);
                });
        return new DefaultRepositorySystemSession(session).setCache(cache).setRepositoryListener((RepositoryListener)
                both);
    }

    List<Artifact> all() {
        return List.copyOf(poms);
    }

    /** The environment variables that they name, in a placeholder or to switch a profile on. */
    Set<String> variables() throws IOException {
        Set<String> names = new TreeSet<>();
        for (Artifact pom : poms) {
            File file = pom.getFile();
            if (file != null) {
                VARIABLE.matcher(Files.readString(file.toPath(), ISO_8859_1))
                        .results()
                        .forEach(found -> names.add(found.group(1)));
            }
        }
        return names;
    }
}
