package benchmarks;

import harness.Command;
import harness.Folder;
import harness.Server;
import harness.Toolchain;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/**
 * A generated application, with the arguments of one variant, and what can be measured by building or starting it.
 *
 * @param paths what it must answer
 * @param arguments those that begin with two dashes are the application's, the others the JVM's
 */
record Application(
        String name, List<String> paths, Folder project, Toolchain tools, String mainClass, List<String> arguments) {

    /** Holds the class path and the main class, so that {@code java @java.args} starts the application by hand too. */
    private static final String LAUNCHER = "java.args";

    private static final String LIBRARIES = "libraries.txt";
    private static final String JAR = "application.jar";
    private static final Pattern READY = Pattern.compile("ready at (\\d+) with heap (\\d+)");

    boolean isBuilt() {
        return Files.exists(project.resolve(LAUNCHER));
    }

    /** Builds, and starts once unmeasured, which warms the file cache and shows that every feature answers. */
    void build() throws IOException, InterruptedException {
        tools.mvn(project, "package", "dependency:build-classpath", "-Dmdep.outputFile=" + LIBRARIES)
                .run();
        project.copy(project.resolve("target/" + JAR), JAR);
        project.write(LAUNCHER, "-cp \"" + classPath() + "\"\n" + mainClass + "\n");
        try (Server server = serve()) {
            visit(server);
        } catch (IllegalStateException ex) {
            Files.delete(project.resolve(LAUNCHER));
            throw ex;
        }
    }

    void visit(Server server) throws IOException, InterruptedException {
        for (String path : paths) {
            if (server.get(path).statusCode() != 200) {
                throw new IllegalStateException(name + " does not serve " + path + ":\n" + server.output());
            }
        }
    }

    /** Trains an AOT cache, or before JDK 25 a CDS archive, and returns the variant that uses it. */
    Application archived() throws IOException, InterruptedException {
        boolean aot = Runtime.version().feature() >= 25;
        java(aot ? "-XX:AOTCacheOutput=classes.aot" : "-XX:ArchiveClassesAtExit=classes.jsa")
                .run();
        return aot
                ? variant("AOT cache", List.of("-XX:AOTMode=on", "-XX:AOTCache=classes.aot"))
                : variant("CDS", List.of("-Xshare:on", "-XX:SharedArchiveFile=classes.jsa"));
    }

    String classPath() throws IOException {
        return project.resolve(JAR)
                + File.pathSeparator
                + Files.readString(project.resolve(LIBRARIES)).strip();
    }

    Application parallel() {
        return variant("parallel", List.of("--pluginloader.startup.parallel=true"));
    }

    Application allDisabled() {
        return disabling(IntStream.range(0, paths.size()).mapToObj(Shape::nameOf));
    }

    Application disabling(Stream<String> features) {
        return variant(
                "disabled",
                features.map(feature -> "--pluginloader.feature." + feature + ".enabled=false")
                        .toList());
    }

    Server serve() throws IOException {
        return Server.start(java("-Dserve=true"));
    }

    Start start() throws IOException, InterruptedException {
        long launched = Instant.now().toEpochMilli();
        String output = java().run().output();
        Matcher ready = READY.matcher(output);
        if (!ready.find()) {
            throw new IllegalStateException(name + " never got ready:\n" + output);
        }
        return new Start((double) (Long.parseLong(ready.group(1)) - launched), Long.parseLong(ready.group(2)) / 1e6);
    }

    double startupMillis() throws IOException, InterruptedException {
        return start().millis();
    }

    double heapMegabytes() throws IOException, InterruptedException {
        return start().heapMegabytes();
    }

    double loadedFeatureClasses() throws IOException, InterruptedException {
        return (double) java("-Xlog:class+load")
                .run()
                .output()
                .lines()
                .filter(line -> line.contains("] com.acme.f"))
                .count();
    }

    double cleanCompileMillis() throws IOException, InterruptedException {
        FileSystemUtils.deleteRecursively(project.resolve("target"));
        return (double) tools.mvn(project, "compile").run().time().toMillis();
    }

    /** A build that follows one with other goals may still find work, so one such build is let pass. */
    double idleCompileMillis() throws IOException, InterruptedException {
        Command.Result result = tools.mvn(project, "compile").run();
        if (!isIdle(result)) {
            result = tools.mvn(project, "compile").run();
        }
        if (!isIdle(result)) {
            throw new IllegalStateException(name + " recompiles although nothing has changed:\n" + result.output());
        }
        return (double) result.time().toMillis();
    }

    private static boolean isIdle(Command.Result build) {
        return build.output().contains("Nothing to compile");
    }

    Application variant(String suffix, List<String> more) {
        List<String> all = Stream.concat(arguments.stream(), more.stream()).toList();
        return new Application(name + " " + suffix, paths, project, tools, mainClass, all);
    }

    /** Returns it under a context path, which costs Tomcat and Spring some work in each request. */
    Application under(String path) {
        return new Application(
                name,
                paths.stream().map(path::concat).toList(),
                project,
                tools,
                mainClass,
                Stream.concat(arguments.stream(), Stream.of("--server.servlet.context-path=" + path))
                        .toList());
    }

    private Command java(String... options) {
        Predicate<String> own = argument -> argument.startsWith("--");
        return Server.onLoopback(tools.java(project, options)
                .with(arguments.stream().filter(own.negate()).toArray(String[]::new))
                .with("@" + LAUNCHER)
                .with(arguments.stream().filter(own).toArray(String[]::new)));
    }

    /** The time from launching the process until the application is ready, and its heap after a full collection. */
    record Start(double millis, double heapMegabytes) {}
}
