/** A merged feature's bean factory, and what the factories of one host share. Not API. */
@NullMarked
package dev.pluginloader.internal.merged.beanfactory;

import org.jspecify.annotations.NullMarked;
