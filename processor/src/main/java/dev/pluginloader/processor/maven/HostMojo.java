package dev.pluginloader.processor.maven;

import dev.pluginloader.processor.internal.BuildException;
import dev.pluginloader.processor.internal.BuildLog;
import dev.pluginloader.processor.internal.Host;
import dev.pluginloader.processor.internal.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** What the goals share: the host, its settings, and failures without a stack trace. */
abstract class HostMojo extends AbstractMojo {

    private static final Pattern PROCESSOR_OPTION = Pattern.compile(">\\s*-A(pluginloader\\.\\w+)(?:=([^<]*))?<");

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    private @Nullable MavenProject project;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private @Nullable MavenSession session;

    abstract void run(Host host, Settings settings, BuildLog log) throws IOException;

    @Override
    public final void execute() throws MojoFailureException {
        if (project().getPackaging().equals("pom")) {
            return;
        }
        try {
            run(host(), settings(), new MavenLog(getLog()));
        } catch (BuildException ex) {
            throw failure(ex);
        } catch (IOException ex) {
            throw failure(BuildException.of(ex));
        }
    }

    private static MojoFailureException failure(BuildException problem) {
        MojoFailureException failure = new MojoFailureException("\n" + problem.getMessage());
        // As a cause, Maven would append its message a second time.
        failure.addSuppressed(problem);
        return failure;
    }

    MavenProject project() {
        return Objects.requireNonNull(project);
    }

    /** How the pom has the main sources compiled, as XML. */
    String compilerConfiguration() {
        return Stream.ofNullable(project().getPlugin("org.apache.maven.plugins:maven-compiler-plugin"))
                .flatMap(compiler -> Stream.concat(
                        Stream.ofNullable(compiler.getConfiguration()),
                        compiler.getExecutions().stream()
                                .filter(execution -> execution.getGoals().contains("compile"))
                                .flatMap(execution -> Stream.ofNullable(execution.getConfiguration()))))
                .map(Object::toString)
                .collect(Collectors.joining());
    }

    private Host host() {
        Path module = project().getBasedir().toPath();
        List<Path> resources = project().getResources().stream()
                .filter(resource -> resource.getTargetPath() == null)
                .map(resource -> module.resolve(resource.getDirectory()).normalize())
                .distinct()
                .toList();
        return new Host(module, resources, Path.of(project().getBuild().getOutputDirectory()));
    }

    /** The command line wins over the processor's options, which win over the pom's properties. */
    private Settings settings() {
        MavenSession maven = Objects.requireNonNull(session);
        Map<String, String> options = new HashMap<>();
        copyOptions(project().getProperties(), options);
        PROCESSOR_OPTION
                .matcher(compilerConfiguration())
                .results()
                .forEach(option -> options.put(
                        option.group(1),
                        Objects.requireNonNullElse(option.group(2), "true").replace("&amp;", "&")));
        copyOptions(maven.getUserProperties(), options);
        if (maven.isOffline()) {
            options.putIfAbsent(Settings.OFFLINE, "true");
        }
        return Settings.ofProcess(options);
    }

    private static void copyOptions(Properties properties, Map<String, String> options) {
        Settings.OPTIONS.stream()
                .filter(properties::containsKey)
                .forEach(name -> options.put(name, properties.getProperty(name, "")));
    }
}
