package dev.pluginloader.processor.internal.steps.buildfile.gradle;

import java.util.regex.Pattern;

/** The plugins and the {@link GradleValues#plain plain lines} that are known to leave the application alone. */
final class GradleAudit {

    static final String HARMLESS_PLUGIN =
            "java(-library|-platform|-test-fixtures)?|application|base|war|idea|eclipse(-wtp)?|jacoco|checkstyle|pmd"
                    + "|maven-publish|signing|jvm-test-suite|org\\.springframework\\.(boot|cloud\\.contract)|io\\.spring\\.dependency-management"
                    + "|io\\.freefair\\.lombok|com\\.diffplug\\.spotless|io\\.spring\\.(javaformat|nohttp)|org\\.sonarqube"
                    + "|com\\.google\\.cloud\\.tools\\.jib|org\\.graalvm\\.buildtools\\.native|org\\.cyclonedx\\.bom|org\\.asciidoctor\\..*"
                    + "|com\\.github\\.(spotbugs|ben-manes\\.versions)|org\\.gradle\\.toolchains\\..*|com\\.gradle\\.develocity";

    /** The ways to name a configuration that is packaged, or all of them. */
    static final String PACKAGED =
            "(?:all|configureEach|each|forEach|(?:named\\W+|getByName\\W+)?(?:implementation|api|runtimeOnly|runtimeClasspath))";

    /** What tests, checks, documents, runs or ships the finished application, whatever its block holds. */
    private static final String OUTSIDE_THE_APPLICATION =
            "import .*|buildscript|pluginManagement|repositories|testing|publishing|signing|contracts|idea|eclipse|"
                    + named(
                            "(?i:test|check|jacoco|pmd|spotless|spotbugs|sonar|format|nohttp|javadoc|asciidoctor|cyclonedx)\\w*|\\w+Test"
                                    + "|bootRun|bootBuildImage|jib|graalvmNative|wrapper")
                    + "( ?\\.?(dependsOn|finalizedBy|mustRunAfter)\\b.*)?";

    /** The blocks whose statements count one by one. */
    private static final String SETTINGS =
            "(project\\.)?ext|java|toolchain|springBoot|application|dependencyResolutionManagement|plugins|dependencies|"
                    + named("compileJava|JavaCompile|jar|bootJar|war|bootWar");

    /** The settings that the reader applies, and those that change no class and no resource. */
    private static final String SETTING = "((java|toolchain|options)\\.)*"
            + "(group|version|description|rootProject\\.name|include|enableFeaturePreview|repositoriesMode|(source|target)Compatibility"
            + "|languageVersion|vendor|release|encoding|compilerArgs|mainClass|buildInfo|with(Sources|Javadoc)Jar|enabled|archive\\w+)\\b[^{]*";

    /** What only declares a configuration or a variable, or is about a configuration that is not packaged. */
    private static final String DECLARING =
            "plugins|dependencies|val  \\w+( ?: String)? by (project|configurations\\.creating)|dependencyManagement \\{ generatedPomCustomization.*"
                    + "|configurations\\W+(?!" + PACKAGED
                    + "\\W+exclude)((named|getByName|create)\\W+)?((test|\\w+Test)\\w*\\b.*|\\w+\\W*((extendsFrom|exclude|canBe\\w+|isCanBe\\w+) .*)?)";

    static final Pattern HARMLESS_LINE = Pattern.compile("((%1$s) \\{ )*((%2$s)( \\{ .*)?|%1$s|%3$s)|%4$s"
            .formatted(SETTINGS, OUTSIDE_THE_APPLICATION, SETTING, DECLARING));

    private GradleAudit() {}

    /** The ways to configure an extension, a task or all tasks of a type. */
    private static String named(String names) {
        return "(?:tasks\\.(?:(?:named|getByName|withType)(?:<\\w+>(?= '))?\\W+)?)?(?:" + names
                + ")(?:::class|\\.class)?['>]?(?: ?\\.configure(?:Each)?)?";
    }
}
