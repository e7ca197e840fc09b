package benchmarks;

import harness.Folder;
import harness.GitRepository;
import harness.LocalRepository;
import harness.ProjectUnderTest;
import harness.Toolchain;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Generates and builds each application once, under {@code benchmarks/target/applications}, and leaves it there. */
final class Applications {

    static final String GRADLE_HOME = "GRADLE_HOME";

    private static final String FLAT_PACKAGE = "com.acme";
    private static final String HOST_PACKAGE = "com.host";
    private static final String HOST_SETTINGS =
            "management.endpoints.web.exposure.include: health, metrics, features\npluginloader:\n  enabled: true\n";
    private static final int SERVICES = 6;

    private final Folder folder;
    private final Poms poms;
    private final Toolchain tools;
    private final Options options;
    private final Set<String> built = new HashSet<>();

    private Applications(Folder folder, Poms poms, Toolchain tools, Options options) {
        this.folder = folder;
        this.poms = poms;
        this.tools = tools;
        this.options = options;
    }

    static Applications in(ProjectUnderTest checkout, Options options) throws IOException {
        Folder target = new Folder(checkout.root().resolve("benchmarks/target"));
        Path downloads = Path.of(System.getProperty("user.home"), ".m2", "repository");
        LocalRepository repository = LocalRepository.in(target, List.of(downloads), List.of());
        checkout.copyArtifactsTo(repository);
        if (System.getenv(GRADLE_HOME) != null) {
            checkout.copyGradlePluginTo(repository);
        }
        Toolchain tools = new Toolchain(
                Toolchain.currentMaven(), Toolchain.currentJdk(), repository, target.resolve("git-cache"));
        return new Applications(
                new Folder(target.resolve("applications")),
                new Poms(checkout.bootVersion(), checkout.version()),
                tools,
                options);
    }

    GradleBuilds gradle() {
        return new GradleBuilds(
                Path.of(Objects.requireNonNull(System.getenv(GRADLE_HOME), "Set GRADLE_HOME for this row")),
                poms,
                tools);
    }

    Application flat(Shape shape) throws Exception {
        return application("flat", shape, FLAT_PACKAGE, (project, sized) -> writeFlat(project, sized, poms.flat()));
    }

    Application modulith(Shape shape) throws Exception {
        return application(
                "modulith", shape, FLAT_PACKAGE, (project, sized) -> writeFlat(project, sized, poms.modulith()));
    }

    /** Returns a host whose features are folders. Where they came from makes no difference at run time. */
    Application features(Shape shape) throws Exception {
        return application("features", shape, HOST_PACKAGE, (project, sized) -> writeHost(project, sized, false));
    }

    Application gitFeatures(Shape shape, boolean locked) throws Exception {
        return application(locked ? "locked" : "git", shape, HOST_PACKAGE, (project, sized) -> {
            writeHost(project, sized, true);
            if (locked) {
                tools.mvn(project, "pluginloader:lock").run();
            }
        });
    }

    /** Returns whole applications, each with a page, an entity and its own database. */
    List<Application> services() throws Exception {
        List<Application> services = new ArrayList<>();
        for (int index = 0; index < options.scaled(SERVICES); index++) {
            int number = index;
            String name = Shape.nameOf(number);
            services.add(application("service-" + name, List.of("/" + name, "/page"), "com.acme." + name, project -> {
                project.write("pom.xml", poms.service());
                Shape.writeService(number, project);
                writeServiceMain(project, "com.acme." + name);
            }));
        }
        return services;
    }

    /** Returns a host that runs those applications as standalone features, each under its name. */
    Application standalone(String kind, List<Application> applications, boolean lazy) throws Exception {
        return application(
                kind,
                pathsUnderTheirNames(applications),
                HOST_PACKAGE,
                project -> project.write("pom.xml", poms.host())
                        .write(
                                "src/main/resources/application.yml",
                                HOST_SETTINGS
                                        + applications.stream()
                                                .map(each -> "    - {repository: ../%s, standalone: true, lazy: %s}\n"
                                                        .formatted(each.name(), lazy))
                                                .collect(Collectors.joining("", "  features:\n", ""))));
    }

    /** Returns a Tomcat that has those applications as unpacked wars, each under its name. */
    Application wars(List<Application> applications) throws Exception {
        return application(
                "wars",
                pathsUnderTheirNames(applications),
                HOST_PACKAGE,
                project -> Wars.write(applications, project.write("pom.xml", poms.tomcat())));
    }

    private static List<String> pathsUnderTheirNames(List<Application> applications) {
        return applications.stream()
                .flatMap(each -> each.paths().stream().map(path -> "/" + each.name() + path))
                .toList();
    }

    private Application application(String kind, Shape full, String basePackage, ShapedGenerator generator)
            throws Exception {
        Shape shape = new Shape(options.scaled(full.features()), full.beans(), full.waitMillis());
        List<String> paths = IntStream.range(0, shape.features())
                .mapToObj(feature -> "/" + Shape.nameOf(feature))
                .toList();
        return application(kind + "-" + shape.id(), paths, basePackage, project -> {
            if (shape.features() > 0) {
                writeCaller(project, basePackage);
            }
            generator.write(project, shape);
        });
    }

    private Application application(String name, List<String> paths, String basePackage, Generator generator)
            throws Exception {
        Application application =
                new Application(name, paths, new Folder(folder.resolve(name)), tools, basePackage + ".Main", List.of());
        if (built.add(name) && !(options.reuse() && application.isBuilt())) {
            System.err.println("building " + application.project().path());
            Folder project = folder.folder(name);
            project.folder(".mvn");
            writeMain(project, basePackage);
            generator.write(project);
            application.build();
        }
        return application;
    }

    private static void writeFlat(Folder project, Shape shape, String pom) throws IOException {
        project.write("pom.xml", pom)
                .write(
                        "src/main/resources/application.yml",
                        "management.endpoints.web.exposure.include: health, metrics, modulith\n");
        for (int feature = 0; feature < shape.features(); feature++) {
            shape.write(feature, project);
        }
    }

    private void writeHost(Folder project, Shape shape, boolean git) throws IOException, InterruptedException {
        StringBuilder yaml = new StringBuilder(HOST_SETTINGS);
        for (int feature = 0; feature < shape.features(); feature++) {
            String path = "features/" + Shape.nameOf(feature);
            Folder sources = project.folder(path);
            shape.write(feature, sources.write("pom.xml", poms.flat()));
            yaml.append(feature == 0 ? "  features:\n" : "")
                    .append("    - repository: ")
                    .append(git ? GitRepository.of(sources).url() : path)
                    .append('\n');
        }
        project.write("pom.xml", poms.host()).write("src/main/resources/application.yml", yaml.toString());
    }

    private static void writeMain(Folder project, String basePackage) throws IOException {
        project.write("src/main/java/" + basePackage.replace('.', '/') + "/Main.java", """
                package %s;

                import java.lang.management.ManagementFactory;

                @org.springframework.boot.autoconfigure.SpringBootApplication
                public class Main {
                    public static void main(String[] arguments) {
                        org.springframework.boot.SpringApplication.run(Main.class, arguments);
                        long ready = System.currentTimeMillis();
                        if (!Boolean.getBoolean("serve")) {
                            System.gc();
                            System.gc();
                            long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
                            System.out.println("ready at " + ready + " with heap " + heap);
                            System.exit(0);
                        }
                    }
                }
                """.formatted(basePackage));
    }

    /** It is also a war's, and it does not exit, which would stop it as a feature. */
    private static void writeServiceMain(Folder project, String basePackage) {
        project.java("""
     package %s;

     @org.springframework.boot.autoconfigure.SpringBootApplication
     public class Main extends org.springframework.boot.web.servlet.support.SpringBootServletInitializer {
         public static void main(String[] arguments) {
             org.springframework.boot.SpringApplication.run(Main.class, arguments);
         }
     }
     """.formatted(basePackage));
    }

    private static void writeCaller(Folder project, String basePackage) throws IOException {
        project.write("src/main/java/" + basePackage.replace('.', '/') + "/Caller.java", """
                    package %s;

                    import com.acme.f000.F000Service;

                    @org.springframework.stereotype.Component
                    @org.springframework.context.annotation.Profile("call")
                    record Caller(F000Service service) implements java.util.function.IntUnaryOperator {
                        public int applyAsInt(int value) { return service.next(value); }
                    }
                    """.formatted(basePackage));
    }

    private interface Generator {
        void write(Folder project) throws Exception;
    }

    private interface ShapedGenerator {

        void write(Folder project, Shape shape) throws Exception;
    }
}
