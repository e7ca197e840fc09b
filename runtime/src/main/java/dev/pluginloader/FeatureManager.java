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

    /**
     * Starts a standalone feature that is stopped, has failed or waits for its first request, and returns it. If it
     * fails to start, its status and reason say so.
     *
     * @throws IllegalArgumentException if no feature has that name
     * @throws IllegalStateException if the feature is merged or switched off, or one that it depends on is not loaded
     */
    Feature start(String name);

    /**
     * Stops a standalone feature, once its requests in flight have finished, and returns it.
     *
     * @throws IllegalArgumentException if no feature has that name
     * @throws IllegalStateException if the feature is merged or switched off, or has exports
     */
    Feature stop(String name);

    /** {@link #stop Stops} a standalone feature and {@link #start starts} it again, with the same code. */
    default Feature restart(String name) {
        stop(name);
        return start(name);
    }
}
