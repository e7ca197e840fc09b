package kit;

import dev.pluginloader.internal.contract.DescriptorFormat;

/** Every field of a descriptor, empty. A test's descriptor extends this and hides the fields that matter to it. */
@SuppressWarnings("MutablePublicArray") // The format of a descriptor.
public class EmptyDescriptor {

    public static final int FORMAT_VERSION = DescriptorFormat.VERSION;
    public static final String NAME = "";
    public static final String REPOSITORY = "";
    public static final String DIRECTORY = "";
    public static final String REQUESTED_REF = "";
    public static final String REF = "";
    public static final String COMMIT = "";
    public static final String JAR_PATH = "";
    public static final String MAIN_CLASS = "";
    public static final String LAUNCHER_CLASS = "";
    public static final String[] PACKAGES = {};
    public static final String[] TYPES = {};
    public static final String[] BEAN_CLASSES = {};
    public static final String[] CONFIGURATION_CLASSES = {};
    public static final String[] APPLICATION_CLASSES = {};
    public static final String[] AUTO_CONFIGURATIONS = {};
    public static final String[] REQUIRES = {};
    public static final String[] USES = {};
    public static final String[] RESOURCES = {};
    public static final String[] DEPENDENCIES = {};
    public static final String[] DECLARED = {};
    public static final String[] ADDED_JARS = {};
    public static final String[] TEST_JARS = {};
    public static final String[] MODULES = {};
    public static final String[] NEEDED_BY = {};
    public static final String[] SHARED_RESOURCES = {};
    public static final String[] HOST_KEYS = {};
    public static final String[] PLACEHOLDERS = {};
    public static final String[] JARS = {};
    public static final String[] RESOURCE_FOLDERS = {};
    public static final String[] OWN_JARS = {};
    public static final String[] REDEFINED_PACKAGES = {};

    protected EmptyDescriptor() {}
}
