package dev.pluginloader.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.processor.fixture.Build;
import dev.pluginloader.processor.fixture.Workspace;
import harness.Command;
import harness.Folder;
import harness.Unchecked;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OtherProcessorsTests extends Workspace {

    private static final Map<Character, String> PROCESSORS = Map.of(
            'P', PluginLoaderProcessor.class.getName(),
            'L',
                    "lombok.launch.AnnotationProcessorHider$AnnotationProcessor,lombok.launch.AnnotationProcessorHider$ClaimingProcessor",
            'M', "org.mapstruct.ap.MappingProcessor");

    @ParameterizedTest
    @ValueSource(strings = {"PLM", "MLP", "LMP", "PML"})
    void lombokAndMapStructWorkInAnyOrder(String order) {
        folder("lib").java("package lib; public class Clock {}");
        folder("shop")
                .java("package shop; @lombok.Data public class Order { private String item; }")
                .java("package shop; @lombok.Data public class OrderView { private String item; }")
                .java(
                        "package shop; @org.mapstruct.Mapper(componentModel = \"spring\") public interface OrderMapper { OrderView view(Order order); }")
                .java(
                        "package shop; @org.springframework.stereotype.Service @lombok.RequiredArgsConstructor class Till { private final lib.Clock clock; }");
        host.java("package host; @lombok.Data public class Receipt { private String item; private shop.Order order; }")
                .java(
                        "package host; @org.mapstruct.Mapper(componentModel = \"spring\") public interface ReceiptMapper { shop.OrderView view(Receipt receipt); }");
        host.features("repository: ../shop", "repository: ../lib")
                .option("-Werror")
                .option("-processor")
                .option(order.chars()
                        .mapToObj(key -> PROCESSORS.get((char) key))
                        .collect(Collectors.joining(",")));

        Build build = compileWithAllProcessors();

        assertThat(build.list("Shop", "TYPES"))
                .containsExactly(
                        "shop.Order", "shop.OrderMapper", "shop.OrderMapperImpl", "shop.OrderView", "shop.Till");
        assertThat(build.list("Shop", "BEAN_CLASSES")).containsExactly("shop.OrderMapperImpl", "shop.Till");
        assertThat(build.list("Shop", "REQUIRES")).containsExactly("lib");
        assertThat(host.read("target/generated-sources/annotations/shop/OrderMapperImpl.java"))
                .contains("setItem( order.getItem() )");
        assertThat(host.read("target/generated-sources/annotations/host/ReceiptMapperImpl.java"))
                .contains("setItem( receipt.getItem() )");
    }

    @Test
    void aProcessorThatTheHostLacksIsNamed() {
        folder("shop")
                .java(
                        "package shop; import org.mapstruct.Mapper; @Mapper interface Orders {} @lombok.Data class Order {}");
        List<String> javac = host.features("repository: ../shop").javacCommand().stream()
                .map(argument -> argument.replace("mapstruct-processor", "absent"))
                .toList();

        assertThat(Unchecked.call(() ->
                        new Command(host.path(), javac, Map.of()).attempt().fails()))
                .containsOnlyOnce("annotationProcessorPaths")
                .contains(
                        "feature 'shop': its sources need the annotation processor org.mapstruct:mapstruct-processor");
    }

    @Test
    void generatedTypesSurviveARebuildAndGoWithTheirOrigin() {
        Folder shop = folder("shop")
                .java("package shop; public class Cart {}")
                .java("package shop; @org.mapstruct.Mapper interface Carts { Cart copy(Cart cart); }");
        host.features("repository: ../shop").java("package host; class User { shop.Cart cart; }");
        compileWithAllProcessors();

        assertThat(compileWithAllProcessors().list("Shop", "TYPES")).contains("shop.CartsImpl");

        shop.delete("src/main/java/shop/Carts.java");
        compileWithAllProcessors();
        assertThat(host.tree("target").keySet()).noneMatch(path -> path.contains("Carts"));
    }

    /** Lombok needs a compiler process of its own. */
    private String run(List<String> javac) {
        return Unchecked.call(new Command(workspace, javac, Map.of())::attempt).succeeds();
    }

    private Build compileWithAllProcessors() {
        return new Build(true, run(host.javacCommand()), host.resolve("target/classes"));
    }
}
