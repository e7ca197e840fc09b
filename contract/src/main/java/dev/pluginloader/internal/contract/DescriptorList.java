package dev.pluginloader.internal.contract;

/** The {@code String[]} fields of a descriptor, by their names. {@code docs/descriptor.md} defines each. */
public enum DescriptorList {
    PACKAGES,
    TYPES,
    BEAN_CLASSES,
    CONFIGURATION_CLASSES,
    APPLICATION_CLASSES,
    AUTO_CONFIGURATIONS,
    REQUIRES,
    USES,
    RESOURCES,
    DEPENDENCIES,
    DECLARED,
    ADDED_JARS,
    TEST_JARS,
    MODULES,
    NEEDED_BY,
    SHARED_RESOURCES,
    HOST_KEYS,
    PLACEHOLDERS,
    JARS,
    RESOURCE_FOLDERS,
    OWN_JARS,
    REDEFINED_PACKAGES
}
