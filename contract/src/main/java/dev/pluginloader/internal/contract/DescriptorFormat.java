package dev.pluginloader.internal.contract;

/** The version of the descriptor format. */
public final class DescriptorFormat {

    /** The name of the {@code int} field that holds a descriptor's version. */
    public static final String VERSION_FIELD = "FORMAT_VERSION";

    /** The version that the build writes, and the only one that the run time reads. */
    public static final int VERSION = 2;

    private DescriptorFormat() {}
}
