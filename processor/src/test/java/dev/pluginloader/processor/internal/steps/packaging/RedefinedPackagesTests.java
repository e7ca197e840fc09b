package dev.pluginloader.processor.internal.steps.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import harness.Folder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RedefinedPackagesTests {

    @Test
    void whatLinksToAPrivateLibraryIsRedefinedUnlessTheCoreNeedsIt(@TempDir Path folder) throws IOException {
        new Folder(folder)
                .java("package mine; public class Engine {}")
                .java("package calls; public class Pool { long big = 1L << 40; Object engine = new mine.Engine(); }")
                .java("package declares; interface Source { java.util.List<mine.Engine[]> all(); }")
                .java("package above; class Starter extends calls.Pool {}")
                .java("package apart; class Label { String text = \"mine.Engine\"; }")
                .java(
                        "package probes; class Probe { Object found() throws Exception { return getClass().getClassLoader().loadClass(\"mine.Engine\"); } }")
                .java(
                        "package hopes; public class Hope { Object found() throws Exception { return Class.forName(\"com.acme.Absent\"); } }")
                .java("package relies; class Starter extends hopes.Hope {}")
                .java("package below; public class Codec { mine.Engine engine; }")
                .java("package usescore; class User { org.springframework.core.io.Reader reader; }")
                .java("package org.springframework.core.io; public class Reader { below.Codec codec; }")
                .java("package org.springframework.security.core.context; class Holder {}");
        Path classes = folder.resolve("classes");
        String[] arguments = Stream.concat(
                        Stream.of("-proc:none", "-d", classes.toString()),
                        OutputFiles.walk(folder).stream().map(Path::toString))
                .toArray(String[]::new);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
        SortedMap<String, Path> stack = new TreeMap<>();
        SortedMap<String, Path> own = new TreeMap<>();
        OutputFiles.walk(classes)
                .forEach(file -> (file.startsWith(classes.resolve("mine")) ? own : stack)
                        .put(OutputFiles.relative(classes, file), file));
        JarWriter.write(folder.resolve("stack.jar"), stack);
        JarWriter.write(folder.resolve("own.jar"), own);

        assertThat(new RedefinedPackages().of(List.of(folder.resolve("stack.jar")), List.of(folder.resolve("own.jar"))))
                .containsExactly(
                        "above",
                        "calls",
                        "declares",
                        "org.springframework.security.core.context",
                        "probes",
                        "com.acme.Absent:hopes,relies");
    }
}
