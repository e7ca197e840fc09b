package dev.pluginloader.internal.contract;

/** The {@code String} fields of a descriptor, by their names. {@code docs/descriptor.md} defines each. */
public enum DescriptorText {
    NAME,
    REPOSITORY,
    DIRECTORY,
    REQUESTED_REF,
    REF,
    COMMIT,
    JAR_PATH,
    MAIN_CLASS,
    LAUNCHER_CLASS
}
