package dev.pluginloader.processor;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTests {

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackagesOf(PluginLoaderProcessor.class);

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.pluginloader.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void nothingDependsOnSpringsContainerOrTheRuntime() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.pluginloader.processor..",
                        "dev.pluginloader.internal.contract",
                        "java..",
                        "javax..",
                        "com.sun.source..",
                        "org.codehaus.plexus..",
                        "org.sonatype.plexus.build..",
                        "org.eclipse.aether..",
                        "org.slf4j",
                        "org.w3c.dom",
                        "org.xml.sax",
                        "org.jspecify..",
                        "org.yaml..",
                        "com.google.gson..",
                        "org.springframework.util",
                        "com.palantir.javapoet",
                        "org.objectweb.asm..",
                        "org.mapstruct.ap.spi",
                        "org.eclipse.jgit..",
                        "org.apache.maven..")
                .check(CLASSES);
    }

    @Test
    void jgitAndMavenStayInTheirPackages() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..checkout.git")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.eclipse.jgit..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackage("..processor.maven")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.maven",
                        "org.apache.maven.execution..",
                        "org.apache.maven.plugin..",
                        "org.apache.maven.project..",
                        "org.eclipse.aether..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackages("..processor.maven", "..steps.buildfile..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.maven..")
                .check(CLASSES);
    }

    @Test
    void aStepSeesOnlyTheStepsBeforeIt() {
        List<String> steps = List.of(
                "config",
                "checkout",
                "buildfile",
                "ownbuild",
                "feature",
                "libraries",
                "sources",
                "bytecode",
                "resources",
                "packaging",
                "descriptor");
        for (int step = 0; step < steps.size() - 1; step++) {
            noClasses()
                    .that()
                    .resideInAPackage("..steps." + steps.get(step) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(steps.stream()
                            .skip(step + 1)
                            .map(later -> "..steps." + later + "..")
                            .toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    @Test
    void onlyTheEntryPointsAreApi() {
        classes()
                .that()
                .resideOutsideOfPackage("..internal..")
                .and()
                .arePublic()
                .should()
                .haveNameMatching(".*\\.(PluginLoaderProcessor|(Sync|Sbom|Lock|Outdated|Test)Mojo)")
                .check(CLASSES);
    }
}
