package dev.pluginloader.processor.internal.steps.buildfile.maven;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Registry;
import dev.pluginloader.processor.internal.steps.buildfile.Versions;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.building.StringSource;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.DependencyManagement;
import org.apache.maven.model.Model;
import org.apache.maven.model.Parent;
import org.apache.maven.model.Repository;
import org.apache.maven.model.building.DefaultModelBuilderFactory;
import org.apache.maven.model.building.DefaultModelBuildingRequest;
import org.apache.maven.model.building.FileModelSource;
import org.apache.maven.model.building.ModelBuilder;
import org.apache.maven.model.building.ModelBuildingException;
import org.apache.maven.model.building.ModelBuildingRequest;
import org.apache.maven.model.building.ModelCache;
import org.apache.maven.model.building.ModelProblem;
import org.apache.maven.model.building.ModelProblemCollector;
import org.apache.maven.model.building.ModelSource2;
import org.apache.maven.model.resolution.ModelResolver;
import org.apache.maven.model.validation.ModelValidator;
import org.jspecify.annotations.Nullable;

/** Maven's model builder, which reads poms as data: no plugin, extension or repository of theirs is touched. */
public final class EffectivePoms {

    /** Stands for a parent or a BOM that cannot be resolved. Most descend from Boot's, so it filters as that does. */
    private static final String STAND_IN = """
            <project><modelVersion>4.0.0</modelVersion><packaging>pom</packaging>
              <groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version>
              <build>
                <resources>
                  <resource><directory>src/main/resources</directory><filtering>true</filtering>
                    <includes><include>**/application*.y*ml</include><include>**/application*.properties</include></includes>
                  </resource>
                  <resource><directory>src/main/resources</directory>
                    <excludes><exclude>**/application*.y*ml</exclude><exclude>**/application*.properties</exclude></excludes>
                  </resource>
                </resources>
                <pluginManagement><plugins><plugin><artifactId>maven-resources-plugin</artifactId><configuration>
                  <delimiters><delimiter>@</delimiter></delimiters><useDefaultDelimiters>false</useDefaultDelimiters>
                </configuration></plugin></plugins></pluginManagement>
              </build>
            </project>""";

    private final Registry registry;
    private final ModelBuilder builder =
            new DefaultModelBuilderFactory().newInstance().setModelValidator(new Lenient());
    private final Published published = new Published();

    /** A model, the parents and BOMs that it had to do without, and the ones that are published snapshots. */
    public record Effective(Model model, List<Library> unresolved, List<Library> snapshots) {}

    public EffectivePoms(Registry registry) {
        this.registry = registry;
    }

    /** An error calls the pom by the given name. {@code options} are those that its build always has. */
    Effective of(Path pom, Reactor reactor, String name, MavenConfig options) {
        ModelBuildingRequest request = new DefaultModelBuildingRequest()
                .setPomFile(pom.toFile())
                .setUserProperties(options.properties())
                .setActiveProfileIds(options.profiles(true))
                .setInactiveProfileIds(options.profiles(false));
        // Options also change what a BOM says.
        Effective effective = build(request.setModelCache(options.isEmpty() ? published : null), reactor, name);
        effective.model.getProperties().putAll(options.properties());
        return effective;
    }

    /** The model of a project that imports these BOMs and nothing else. */
    public Effective importing(List<Library> boms) {
        Model model = new Model();
        model.setDependencyManagement(new DependencyManagement());
        for (Library bom : boms) {
            Dependency imported = MavenModule.dependency(bom.withScope("import", false));
            imported.setType("pom");
            model.getDependencyManagement().addDependency(imported);
        }
        return build(
                new DefaultModelBuildingRequest().setRawModel(model).setModelCache(published), Reactor.NONE, "BOM");
    }

    private Effective build(ModelBuildingRequest request, Reactor reactor, String file) {
        Properties machine =
                new Properties(); // Enough to activate profiles. A feature's pom sees no other system property.
        Stream.of("java.version", "os.name", "os.arch", "os.version")
                .forEach(name -> machine.put(name, System.getProperty(name)));
        Lookup lookup = new Lookup(reactor);
        request.setValidationLevel(ModelBuildingRequest.VALIDATION_LEVEL_MINIMAL)
                .setSystemProperties(machine)
                .setModelResolver(lookup);
        try {
            return new Effective(
                    builder.build(request).getEffectiveModel(),
                    List.copyOf(lookup.unresolved),
                    List.copyOf(lookup.snapshots));
        } catch (ModelBuildingException ex) {
            String problems = ex.getProblems().stream()
                    .filter(problem -> problem.getSeverity() != ModelProblem.Severity.WARNING)
                    .map(problem -> problem.getMessage().replaceFirst("\\(position: .*(@\\d+:\\d+)\\)", "$1"))
                    .collect(Collectors.joining("; "));
            throw new BuildException("its " + file + " does not parse: " + problems + "\nFix it in the feature.", ex);
        }
    }

    private final class Lookup implements ModelResolver {

        private final Reactor reactor;
        private final Set<Library> unresolved = new LinkedHashSet<>();
        private final Set<Library> snapshots = new LinkedHashSet<>();

        Lookup(Reactor reactor) {
            this.reactor = reactor;
        }

        @Override
        public ModelSource2 resolveModel(Parent parent) {
            return resolveModel(parent.getGroupId(), parent.getArtifactId(), parent.getVersion());
        }

        @Override
        public ModelSource2 resolveModel(Dependency bom) {
            return resolveModel(bom.getGroupId(), bom.getArtifactId(), bom.getVersion());
        }

        @Override
        public ModelSource2 resolveModel(String group, String artifact, String version) {
            Library wanted = Library.pom(group + ":" + artifact, String.valueOf(version));
            Optional<Path> pom = reactor.find(wanted).map(folder -> folder.resolve("pom.xml"));
            if (pom.isEmpty() && wanted.toString().matches("[\\w.-]+:[\\w.-]+:[\\w.+-]+")) {
                pom = registry.pom(wanted.group(), wanted.artifact(), wanted.version());
                if (pom.isPresent() && Versions.canMove(wanted.version())) {
                    snapshots.add(wanted); // Not cached, so that every module that uses it comes here.
                } else if (pom.isPresent()) {
                    published.names.add(wanted.toString());
                }
            }
            if (pom.isPresent()) {
                return new FileModelSource(pom.get().toFile());
            }
            unresolved.add(wanted);
            return new TextPom(STAND_IN.formatted(Stream.of(wanted.group(), wanted.artifact(), wanted.version())
                    .map(text -> text.replaceAll("[<&]", "_"))
                    .toArray()));
        }

        @Override
        public void addRepository(Repository repository) {}

        @Override
        public void addRepository(Repository repository, boolean replace) {}

        @Override
        public ModelResolver newCopy() {
            return this;
        }
    }

    /** Keeps the registry's poms for all features. Those of a repository differ from commit to commit. */
    private static final class Published implements ModelCache {

        private final Set<String> names = new HashSet<>();
        private final Map<String, Object> models = new HashMap<>();

        @Override
        public void put(String group, String artifact, String version, String tag, Object data) {
            if (names.contains(String.join(":", group, artifact, version))) {
                models.put(String.join(":", group, artifact, version, tag), data);
            }
        }

        @Override
        public @Nullable Object get(String group, String artifact, String version, String tag) {
            return models.get(String.join(":", group, artifact, version, tag));
        }
    }

    private static final class TextPom extends StringSource implements ModelSource2 {

        TextPom(String xml) {
            super(xml);
        }

        @Override
        public @Nullable ModelSource2 getRelatedSource(String path) {
            return null;
        }

        @Override
        public URI getLocationURI() {
            return URI.create("pom:text");
        }
    }

    /** A version that only a missing parent knows is no reason to refuse a pom. The builder only needs no nulls. */
    private static final class Lenient implements ModelValidator {

        @Override
        public void validateRawModel(Model model, ModelBuildingRequest request, ModelProblemCollector problems) {
            Parent parent = model.getParent();
            if (parent == null) {
                model.setGroupId(Objects.toString(model.getGroupId(), ""));
                model.setVersion(Objects.toString(model.getVersion(), ""));
            } else {
                parent.setGroupId(Objects.toString(parent.getGroupId(), ""));
                parent.setArtifactId(Objects.toString(parent.getArtifactId(), ""));
                parent.setVersion(Objects.toString(parent.getVersion(), ""));
            }
        }

        @Override
        public void validateEffectiveModel(Model model, ModelBuildingRequest request, ModelProblemCollector problems) {}
    }
}
