package dev.pluginloader;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.pluginloader.internal.contract.SharedStack;
import org.junit.jupiter.api.Test;

class ArchitectureTests {

    private final JavaClasses classes = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.pluginloader");

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(classes);
    }

    @Test
    void mergedAndStandaloneFeaturesDoNotSeeEachOther() {
        forbid("..internal.merged..", "..internal.standalone..", "..internal.manager..");
        forbid("..internal.standalone..", "..internal.merged..", "..internal.manager..");
    }

    @Test
    void whatBothKindsShareSeesNeither() {
        forbid("..internal.shared..", "..internal.merged..", "..internal.standalone..", "..internal.manager..");
        forbid("..internal.plan..", "..internal.merged..", "..internal.standalone..", "..internal.manager..");
    }

    /** A feature may have its own copy of any other class, which our code would not recognize. */
    @Test
    void standaloneFeaturesAreReachedOnlyThroughPackagesThatAreAlwaysShared() {
        assertThat(classes.stream()
                        .filter(type -> type.getPackageName().contains(".internal.standalone"))
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .map(use -> use.getTargetClass().getBaseComponentType().getPackageName())
                        .filter(name -> !name.matches(
                                "|javax?\\..*|com\\.sun\\.net\\.httpserver|dev\\.pluginloader.*|org\\.jspecify.*"))
                        .distinct())
                .isNotEmpty()
                .allMatch(SharedStack::isCore);
    }

    @Test
    void theApiSeesNothingInternal() {
        forbid("dev.pluginloader", "dev.pluginloader.*..");
    }

    @Test
    void aChildContextKnowsNothingOfItsExports() {
        forbid("..merged.context..", "..merged.export..", "..merged.database..");
    }

    private void forbid(String user, String... used) {
        noClasses()
                .that()
                .resideInAPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used)
                .check(classes);
    }
}
