package dev.pluginloader.processor.internal.steps.buildfile.gradle;

import java.util.stream.Stream;

/** Finds the statements of a Gradle script that are neither applied by the reader nor known to leave the application alone. */
final class GradleAudit {

    /** The blocks that {@link GradleDependencies} goes through, or that {@link GradleModule} gives to the projects. */
    private static final String READ =
            "dependencies|dependencyManagement|configurations\\b.*|" + GradleModule.FOR_PROJECTS;

    /** What tests, checks, documents, runs or ships the finished application, whatever its block holds. */
    private static final String OUTSIDE_THE_APPLICATION =
            "import .*|buildscript|pluginManagement|repositories|testing|publishing|signing|contracts|idea|eclipse|"
                    + named(
                            "(?i:test|check|jacoco|pmd|spotless|spotbugs|sonar|format|nohttp|javadoc|asciidoctor|cyclonedx)\\w*|\\w+Test"
                                    + "|bootRun|bootBuildImage|jib|graalvmNative|wrapper")
                    + "( ?\\.?(dependsOn|finalizedBy|mustRunAfter)\\b.*)?";

    /** The blocks whose statements count one by one. */
    private static final String SETTINGS =
            "(project\\.)?ext|java|toolchain|springBoot|application|dependencyResolutionManagement|"
                    + named("compileJava|JavaCompile|jar|bootJar|war|bootWar");

    /** The settings that the reader applies, and those that change no class and no resource. */
    private static final String SETTING = "((java|toolchain|options)\\.)*"
            + "(group|version|description|rootProject\\.name|include|enableFeaturePreview|repositoriesMode|(source|target)Compatibility"
            + "|languageVersion|vendor|release|encoding|compilerArgs|mainClass|buildInfo|with(Sources|Javadoc)Jar|enabled|archive\\w+)\\b[^{]*";

    private static final String HARMLESS_PLUGIN =
            "java(-library|-platform|-test-fixtures)?|application|base|war|idea|eclipse(-wtp)?|jacoco|checkstyle|pmd"
                    + "|maven-publish|signing|jvm-test-suite|org\\.springframework\\.(boot|cloud\\.contract)|io\\.spring\\.dependency-management"
                    + "|io\\.freefair\\.lombok|com\\.diffplug\\.spotless|io\\.spring\\.(javaformat|nohttp)|org\\.sonarqube"
                    + "|com\\.google\\.cloud\\.tools\\.jib|org\\.graalvm\\.buildtools\\.native|org\\.cyclonedx\\.bom|org\\.asciidoctor\\..*"
                    + "|com\\.github\\.(spotbugs|ben-manes\\.versions)|org\\.gradle\\.toolchains\\..*|com\\.gradle\\.develocity";

    private GradleAudit() {}

    static Stream<GradleScript> notUnderstood(GradleScript script, GradleValues values) {
        return script.block().stream().flatMap(statement -> {
            String text = statement.text();
            if (text.equals("plugins")) {
                return statement.block().stream()
                        .filter(plugin ->
                                !plugin.text().matches(".*\\bapply\\W+false\\W*") && !isHarmless(plugin, values));
            }
            if (text.matches(SETTINGS)) {
                return notUnderstood(statement, values);
            }
            boolean isLine = statement.block().isEmpty();
            boolean understood = (script.text().isEmpty() && text.matches(READ))
                    || text.matches(OUTSIDE_THE_APPLICATION)
                    || (isLine && (text.matches(SETTING) || GradleValues.isAssignment(statement)))
                    || (text.startsWith("apply") && isHarmless(statement, values));
            return understood ? Stream.empty() : Stream.of(statement);
        });
    }

    private static boolean isHarmless(GradleScript plugin, GradleValues values) {
        return values.plugin(plugin).orElse("").matches("(" + HARMLESS_PLUGIN + "):.*");
    }

    /** The ways to configure an extension, a task or all tasks of a type. */
    private static String named(String names) {
        return "(?:tasks\\.(?:(?:named|getByName|withType)(?:<\\w+>(?=\\())?\\W+)?)?(?:" + names
                + ")(?:::class|\\.class)?[\"'>()]*(?:\\.configureEach|\\.configure)?";
    }
}
