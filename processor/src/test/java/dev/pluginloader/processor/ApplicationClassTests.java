package dev.pluginloader.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.processor.fixture.Build;
import dev.pluginloader.processor.fixture.Workspace;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.AnnotatedElementUtils;

class ApplicationClassTests extends Workspace {

    private static final String HEAD = """
            package shop;
            import org.springframework.boot.*;
            import org.springframework.boot.autoconfigure.*;
            import org.springframework.context.annotation.*;
            """;

    @Test
    void anApplicationBecomesAConfigurationWithItsScan() {
        Build build = compile("""
                @SpringBootApplication(
                        scanBasePackages = {"shop.a", // first
                                "shop.b"},
                        proxyBeanMethods = false,
                        exclude = String.class)
                public class App { public static final int LINE = new Error().getStackTrace()[0].getLineNumber(); }
                """);

        assertThat(annotation(build, ComponentScan.class).basePackages()).containsExactly("shop.a", "shop.b");
        assertThat(annotation(build, Configuration.class).proxyBeanMethods()).isFalse();
        assertIsNoApplication(build);
        assertThat(build.constant("shop.App", "LINE")).isEqualTo(10);
        assertThat(build.list("Shop", "APPLICATION_CLASSES")).containsExactly("shop.App");
    }

    @Test
    void anExplicitScanIsKept() {
        Build build = compile(
                "@Configuration @ComponentScan(\"mine\") @org.springframework.boot.autoconfigure.SpringBootApplication class App {}");

        assertThat(annotation(build, ComponentScan.class).basePackages()).containsExactly("mine");
        assertIsNoApplication(build);
    }

    @Test
    void theSeparateAnnotationsImplyNoScan() {
        Build build = compile("@SpringBootConfiguration @EnableAutoConfiguration class App {}");

        assertThat(annotation(build, ComponentScan.class)).isNull();
        assertIsNoApplication(build);
        assertThat(build.list("Shop", "APPLICATION_CLASSES")).containsExactly("shop.App");
    }

    @Test
    void aComposedApplicationAnnotationIsRewrittenToo() {
        Build build = compile(
                "@Mine class App {} @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @SpringBootApplication @interface Mine {}");

        assertIsNoApplication(build);
        assertThat(build.list("Shop", "APPLICATION_CLASSES")).containsExactly("shop.App");
    }

    @Test
    void mentionsInCommentsAndStringsAreLeftAlone() {
        Build build = compile(
                "/* @SpringBootApplication */ public class App { public static final String TEXT = \"@SpringBootApplication\"; }");

        assertThat(build.constant("shop.App", "TEXT")).isEqualTo("@SpringBootApplication");
        assertThat(build.list("Shop", "APPLICATION_CLASSES")).isEmpty();
    }

    private Build compile(String code) {
        folder("shop").java(HEAD + code);
        return host.features("repository: ../shop").compile();
    }

    private static void assertIsNoApplication(Build build) {
        assertThat(annotation(build, Configuration.class)).isNotNull();
        assertThat(annotation(build, SpringBootConfiguration.class)).isNull();
        assertThat(annotation(build, EnableAutoConfiguration.class)).isNull();
    }

    private static <A extends java.lang.annotation.Annotation> A annotation(Build build, Class<A> type) {
        return build.inspect("shop.App", app -> AnnotatedElementUtils.findMergedAnnotation(app, type));
    }
}
