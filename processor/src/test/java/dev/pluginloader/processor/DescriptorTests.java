package dev.pluginloader.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.processor.fixture.Build;
import dev.pluginloader.processor.fixture.Workspace;
import harness.GitRepository;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DescriptorTests extends Workspace {

    private static final String IMPORTS = """
            import java.util.*;
            import org.springframework.beans.factory.*;
            import org.springframework.beans.factory.annotation.*;
            import org.springframework.context.annotation.*;
            import org.springframework.stereotype.*;
            """;

    @Test
    void anEntryWithRepositoryBranchAndPackagesIsComplete() {
        GitRepository feature = repository("greeting-feature.git");
        feature.java(
                        "package com.acme.greeting; @org.springframework.stereotype.Service public class Greeter { public static final String PATH = \"x\"; }")
                .java("package com.acme.other; class Other {}");
        String commit = feature.commit();
        host.java("""
                package host;
                import static com.acme.greeting.Greeter.PATH;
                import com.acme.greeting.Greeter;
                @org.springframework.stereotype.Component(PATH) class User { Greeter greeter; }
                """);

        Build build = host.features("repository: '" + feature.url() + "', branch: main, packages: [com.acme.greeting]")
                .option("-Werror")
                .option("-Xlint:all,-processing,-classfile")
                .compile()
                .succeeds();

        assertThat(build.log())
                .containsPattern("Feature greeting-feature: main at " + commit.substring(0, 12) + ", 1 file, \\d+ ms");
        assertThat(Stream.of("FORMAT_VERSION", "NAME", "REPOSITORY", "DIRECTORY", "REQUESTED_REF", "REF", "COMMIT")
                        .map(field -> build.text("GreetingFeature", field)))
                .containsExactly("2", "greeting-feature", feature.url(), "", "branch:main", "main", commit);
        assertThat(build.list("GreetingFeature", "PACKAGES")).containsExactly("com.acme.greeting");
        assertThat(build.list("GreetingFeature", "BEAN_CLASSES")).containsExactly("com.acme.greeting.Greeter");
        assertThat(host.read("target/classes/META-INF/pluginloader/features.idx"))
                .isEqualTo("greeting-feature=generated.GreetingFeatureDescriptor\n");
        assertThat(build.classes().resolve("com/acme/other")).doesNotExist();
        assertThat(build.text("GreetingFeature", "JAR_PATH")).isEmpty();
    }

    @Test
    void beanClassesAreWhatAScanWouldFind() {
        folder("shop")
                .java("package shop;" + IMPORTS + """
                        @Component record Cart() {}
                        @Service @interface UseCase {}
                        @UseCase class Checkout {}
                        class Outer { @Component static class Nested {} @Component class Inner {} }
                        @Component abstract class Base { @Bean String text() { return ""; } }
                        class NoBean extends Base {}
                        @Component class Inheriting extends Base {}
                        @Component abstract class Finder { @Lookup abstract Cart cart(); }
                        @Component @Profile("x") class Conditional {}
                        @Component class Holder { @Component static class Held {} }
                        @Configuration class Auto { @Configuration static class Part {} }
                        @Configuration class OldAuto {}
                        """)
                .java("package shop.sub; class Deep {}")
                .java("package shopping; class Beside {}")
                .resource(
                        "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports",
                        "# first\nshop.Auto\n")
                .resource(
                        "META-INF/spring.factories",
                        "org.springframework.boot.autoconfigure.EnableAutoConfiguration=\\\n shop.OldAuto");

        Build build = host.features("repository: ../shop").compile();

        assertThat(build.list("Shop", "BEAN_CLASSES"))
                .containsExactly(
                        "shop.Cart",
                        "shop.Checkout",
                        "shop.Conditional",
                        "shop.Finder",
                        "shop.Holder",
                        "shop.Holder$Held",
                        "shop.Inheriting",
                        "shop.Outer$Nested");
        assertThat(build.list("Shop", "CONFIGURATION_CLASSES"))
                .containsExactly("shop.Conditional", "shop.Finder", "shop.Holder", "shop.Inheriting");
        assertThat(build.list("Shop", "AUTO_CONFIGURATIONS")).containsExactly("shop.Auto", "shop.OldAuto");
        assertThat(build.list("Shop", "PACKAGES")).containsExactly("shop", "shopping");
        assertThat(build.list("Shop", "TYPES"))
                .contains("shop.UseCase", "shop.NoBean", "shop.sub.Deep")
                .doesNotContain("shop.Outer$Nested");

        assertThat(host.tree("target/classes/META-INF")).containsOnlyKeys("pluginloader/features.idx");
    }

    @Test
    void requiredInjectionPointsOfUnconditionalBeansAreDependencies() {
        Map<String, String> required = Map.of(
                "ctor", "@Component class C { C(lib.Api api) {} }",
                "field", "@Component class C { @Autowired lib.Api api; }",
                "inherited", "class B { @Autowired void set(lib.Api api) {} } @Component class C extends B {}",
                "factory", "@Configuration class C { @Bean String s(lib.Api api) { return null; } }");
        Map<String, String> optional = Map.of(
                "wrapped",
                        "@Component class C { C(Optional<lib.Api> a, ObjectProvider<lib.Api> b, List<lib.Api> c, lib.Api[] d) {} }",
                "unrequired", "@Component class C { @Autowired(required = false) lib.Api api; }",
                "nullable", "@Component class C { C(lib.@org.jspecify.annotations.Nullable Api api) {} }",
                "profiled", "@Component @Profile(\"x\") class C { C(lib.Api api) {} }",
                "method", "@Configuration class C { @Bean @Profile(\"x\") String s(lib.Api api) { return null; } }");
        folder("lib").java("package lib;" + IMPORTS + "@Component public class Api { Api(back.Api back) {} }");
        folder("back").java("package back;" + IMPORTS + "@Component public class Api { @Autowired lib.Api api; }");
        folder("plain").java("package plain;" + IMPORTS + "@Component class C { lib.Api notInjected; }");
        List<String> names = new ArrayList<>(List.of("lib", "back", "plain"));
        Stream.of(required, optional)
                .forEach(cases -> cases.forEach((name, code) -> {
                    folder(name).java("package " + name + ";" + IMPORTS + code);
                    names.add(name);
                }));

        Build build = host.features(
                        names.stream().map(name -> "repository: ../" + name).toArray(String[]::new))
                .compile();

        Function<String, String> links = name -> {
            String feature = Character.toUpperCase(name.charAt(0)) + name.substring(1);
            return build.list(feature, "REQUIRES") + " " + build.list(feature, "USES");
        };
        assertThat(required.keySet())
                .allSatisfy(name -> assertThat(links.apply(name)).isEqualTo("[lib] []"));
        assertThat(optional.keySet())
                .allSatisfy(name -> assertThat(links.apply(name)).isEqualTo("[] [lib]"));
        assertThat(Stream.of("plain", "lib", "back").map(links)).containsExactly("[] []", "[back] []", "[lib] []");
    }

    @Test
    void aNameMayStartWithADigit() {
        folder("3d").java("package d; @org.springframework.stereotype.Component class Scene {}");

        assertThat(host.features("repository: ../3d").compile().list("_3d", "BEAN_CLASSES"))
                .containsExactly("d.Scene");
    }

    @Test
    void textsStayText() {
        String name = "a \"b\" $L \\u000a é";
        folder(name).java("package a; class A {}");

        Build build = host.features("name: odd, repository: '../" + name + "'").compile();

        assertThat(build.text("Odd", "REPOSITORY")).isEqualTo("../" + name);
    }
}
