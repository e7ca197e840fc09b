package dev.pluginloader;

import java.util.List;
import java.util.Optional;

/**
 * The features of one host. It is a bean of the host while {@code pluginloader.enabled} is true. Hosts call this
 * interface and do not implement it: it may gain methods.
 */
public interface FeatureManager {

    /** Returns every listed feature, whatever its status, each after the features that it depends on. */
    List<Feature> features();

    /** Returns the listed feature of that name. */
    Optional<Feature> feature(String name);

    /** Returns the feature whose sources declare that type, or nothing for a type of the host or of a library. */
    Optional<Feature> featureOf(Class<?> type);
}
