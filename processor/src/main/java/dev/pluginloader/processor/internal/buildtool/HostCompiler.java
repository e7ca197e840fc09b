package dev.pluginloader.processor.internal.buildtool;

import java.nio.file.Path;
import java.util.Optional;

/**
 * How the host is compiled, which also holds for the features that are compiled apart from it.
 *
 * @param release the Java release, or 0 if that is not known
 * @param javac the executable of a toolchain; empty for the JDK that runs the build
 */
public record HostCompiler(int release, Optional<Path> javac) {}
