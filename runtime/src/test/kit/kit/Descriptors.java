package kit;

import dev.pluginloader.internal.contract.PrivatePaths;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.Stream;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** What a build would generate for {@code sample.SampleApplication} under the names one to four. */
@SuppressWarnings("MutablePublicArray") // The format of a descriptor.
public class Descriptors extends EmptyDescriptor {

    public static final String REPOSITORY = "sample";
    public static final String MAIN_CLASS = "sample.SampleApplication";
    public static final String[] PACKAGES = {"sample"};
    public static final String[] TYPES = types();
    public static final String[] JARS = Stream.of(
                    System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> new File(entry).getName())
            .filter(name -> name.endsWith(".jar") && !name.matches("(pluginloader|hibernate-validator)-.*"))
            .toArray(String[]::new);

    private Descriptors() {}

    private static String[] types() {
        try {
            return Stream.of(new PathMatchingResourcePatternResolver().getResources("classpath*:sample/*.class"))
                    .map(Resource::getFilename)
                    .map(file -> "sample." + file.replace(".class", ""))
                    .toArray(String[]::new);
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }

    /** For {@code twin.Twin}, packed with a private H2. */
    public static class WithOwnJars extends Descriptors {
        public static final String MAIN_CLASS = "twin.Twin";
        public static final String[] TYPES = {};
        public static final String[] JARS = Stream.of(Descriptors.JARS)
                .filter(name -> !name.startsWith("h2-"))
                .toArray(String[]::new);

        static String[] jarsOf(String name) {
            String folder = PrivatePaths.folderOf(name);
            return new String[] {
                folder + PrivatePaths.MODULE_JARS + "twin.jar", folder + PrivatePaths.LIBRARY_JARS + "h2.jar"
            };
        }
    }

    public static final class Red extends WithOwnJars {
        public static final String NAME = "red";
        public static final String[] OWN_JARS = jarsOf(NAME);
    }

    public static final class Blue extends WithOwnJars {
        public static final String NAME = "blue";
        public static final String[] OWN_JARS = jarsOf(NAME);
    }

    public static final class Leaver extends WithOwnJars {
        public static final String NAME = "leaver";
        public static final String MAIN_CLASS = "twin.Leaver";
        public static final String[] REDEFINED_PACKAGES = {
            "no.such.Type,org.h2.Driver:org.springframework.jmx.access",
            "no.such.Type,org.springframework.core.Ordered:org.springframework.jndi.support"
        };
        public static final String[] OWN_JARS = jarsOf(NAME);
    }

    public static final class Quitter extends WithOwnJars {
        public static final String NAME = "quitter";
        public static final String MAIN_CLASS = "twin.Leaver";
        public static final String[] OWN_JARS = jarsOf(NAME);
    }

    /** For {@code twin.Twin} in the host's class loader. */
    public static final class Grey extends Descriptors {
        public static final String NAME = "grey";
        public static final String MAIN_CLASS = "twin.Twin";
        public static final String[] TYPES = {MAIN_CLASS};
        public static final String[] RESOURCE_FOLDERS = {PrivatePaths.folderOf(NAME)};
    }

    /** Has libraries that the host lacks. Only their names are there. */
    public static final class Bank extends Descriptors {
        public static final String NAME = "bank";
        public static final String[] RESOURCE_FOLDERS = {PrivatePaths.folderOf(NAME)};
        public static final String[] JARS = Stream.concat(
                        Stream.of(Descriptors.JARS),
                        Stream.of("spring-kafka-4.0.0.jar", "spring-security-web-7.0.0.jar"))
                .toArray(String[]::new);
    }

    /** Has the classes of the package {@code rooted}, which it does not run. */
    public static final class Desk extends Descriptors {
        public static final String NAME = "desk";
        public static final String[] RESOURCE_FOLDERS = {PrivatePaths.folderOf(NAME)};
        public static final String[] TYPES = Stream.concat(Stream.of(Descriptors.TYPES), Stream.of("rooted.Web"))
                .toArray(String[]::new);
    }

    public static final class One extends Descriptors {
        public static final String NAME = "one";
        public static final String[] RESOURCE_FOLDERS = {PrivatePaths.folderOf(NAME)};
    }

    public static final class Two extends Descriptors {
        public static final String NAME = "two";
        public static final String[] RESOURCE_FOLDERS = {PrivatePaths.folderOf(NAME)};
    }

    public static final class Three extends Descriptors {
        public static final String NAME = "three";
        public static final String[] RESOURCE_FOLDERS = {PrivatePaths.folderOf(NAME)};
    }

    public static final class Four extends Descriptors {
        public static final String NAME = "four";
        public static final String[] RESOURCE_FOLDERS = {PrivatePaths.folderOf(NAME)};
    }
}
