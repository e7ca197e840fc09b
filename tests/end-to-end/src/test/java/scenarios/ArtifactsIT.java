package scenarios;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;
import static scenarios.Fixtures.CHECKOUT;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shape of the packaged jars. */
class ArtifactsIT {

    @ParameterizedTest
    @ValueSource(strings = {"contract", "runtime", "processor", "actuator"})
    void hasAModuleNameSourcesAndJavadoc(String module) throws IOException {
        try (JarFile jar = open(module, "");
                JarFile sources = open(module, "-sources");
                JarFile javadoc = open(module, "-javadoc")) {
            assertThat(jar.getManifest().getMainAttributes().getValue("Automatic-Module-Name"))
                    .isEqualTo("dev.pluginloader." + module);
            assertThat(sources.stream()).anyMatch(entry -> entry.getName().matches("dev/pluginloader/.*\\.java"));
            assertThat(javadoc.stream()).anyMatch(entry -> entry.getName().matches("dev/pluginloader/.*\\.html"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"contract", "runtime", "processor", "actuator"})
    void hasNoPackageCycles(String module) {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(classesOf(module));
    }

    @Test
    void theActuatorReadsOnlyTheRuntimesApiRoutesAndSecrets() {
        noClasses()
                .should()
                .dependOnClassesThat(resideInAPackage("dev.pluginloader..")
                        .and(not(resideInAnyPackage(
                                "dev.pluginloader",
                                "dev.pluginloader.actuator..",
                                "..shared.routes",
                                "..shared.errors"))))
                .check(classesOf("actuator"));
    }

    @Test
    void theActuatorPromisesOnlyItsAutoConfigurations() {
        classes()
                .that()
                .arePublic()
                .and()
                .resideOutsideOfPackage("..internal..")
                .should()
                .haveSimpleNameEndingWith("AutoConfiguration")
                .check(classesOf("actuator"));
    }

    @Test
    void theDemosFeaturesKnowNothingOfUs() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.pluginloader..")
                .check(new ClassFileImporter().importPath(CHECKOUT.root().resolve("demo-feature/target/classes")));
    }

    private static JarFile open(String module, String suffix) throws IOException {
        return new JarFile(CHECKOUT.jar(module, suffix).toFile());
    }

    private static JavaClasses classesOf(String module) {
        return new ClassFileImporter()
                .importPath(CHECKOUT.root().resolve(module).resolve("target/classes"));
    }
}
