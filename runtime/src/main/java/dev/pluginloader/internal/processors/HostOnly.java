package dev.pluginloader.internal.processors;

import org.springframework.beans.factory.config.BeanPostProcessor;

/** A post-processor that pluginloader adds to the host and that is not shared with the features. */
public interface HostOnly extends BeanPostProcessor {}
