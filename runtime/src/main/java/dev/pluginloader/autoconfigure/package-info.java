/** Where Spring Boot finds pluginloader: auto-configuration, initializer and failure analyzers. */
@NullMarked
package dev.pluginloader.autoconfigure;

import org.jspecify.annotations.NullMarked;
