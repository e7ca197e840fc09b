package dev.pluginloader.internal.contract;

import java.util.regex.Pattern;

/** Where the build puts the files that the host must not take for its own. */
public final class PrivatePaths {

    /** The class path folder that holds all of them. */
    public static final String ROOT = "META-INF/pluginloader/";

    /** Lists the descriptors, as lines of {@code name=class}. */
    public static final String INDEX = ROOT + "features.idx";

    /** Inside a merged feature's folder: its logging configuration and banner, for a host that has none. */
    public static final String HOST_LOGGING_AND_BANNER = "META-INF/host/";

    /** Inside the folder of a feature with its own class loader: the jars of its modules. */
    public static final String MODULE_JARS = "app/";

    /** Inside {@link #ROOT}: the private libraries of all such features, each once. No feature's name begins like this. */
    public static final String LIBRARY_JARS = "_lib/";

    private static final Pattern APPLICATION_FILE =
            Pattern.compile("(config/)?application(-[^/]+)?\\.(ya?ml|properties)");

    private PrivatePaths() {}

    /** The folder of the resources that only one feature reads, with a slash at its end. */
    public static String folderOf(String feature) {
        return ROOT + feature + "/";
    }

    /** Whether Boot reads the resource at this path as application properties. */
    public static boolean isApplicationFile(String path) {
        return APPLICATION_FILE.matcher(path).matches();
    }
}
