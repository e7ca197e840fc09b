package dev.pluginloader;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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
    void standaloneFeaturesShareNoCodeWithMergedOnes() {
        noClasses()
                .that()
                .resideInAPackage("..internal.standalone")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..internal.(beans|checks|context|data|definitions|export|manager|processors|resources)")
                .check(classes);
    }

    @Test
    void dataPassesOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("api")
                .definedBy("dev.pluginloader")
                .layer("plan")
                .definedBy("..internal.plan")
                .layer("context")
                .definedBy("..internal.context")
                .layer("export")
                .definedBy("..internal.export", "..internal.data")
                .layer("manager")
                .definedBy("..internal.manager", "dev.pluginloader.autoconfigure")
                .whereLayer("api")
                .mayNotAccessAnyLayer()
                .whereLayer("plan")
                .mayOnlyAccessLayers("api")
                .whereLayer("context")
                .mayOnlyAccessLayers("plan")
                .whereLayer("export")
                .mayOnlyAccessLayers("plan", "context")
                .check(classes);
    }
}
