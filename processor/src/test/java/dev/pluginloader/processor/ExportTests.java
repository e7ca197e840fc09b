package dev.pluginloader.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.processor.fixture.Workspace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ExportTests extends Workspace {

    @BeforeEach
    void shop() {
        folder("shop")
                .java("package shop.api; public interface Cart { class Item {} }")
                .java("package shop.api.events; public record Paid() {}")
                .java("package shop; public class Till { shop.internal.Store own; }")
                .java("package shop; public class Shelf { public static class Row {} }")
                .java("package shop; class Secret { public static class Inner {} }")
                .java(
                        "package shop.internal; public class Store extends Exception { private static final long serialVersionUID = 1; }");
    }

    @Test
    void everyKindOfSignatureIsCheckedAtItsLine() {
        host.java("""
                package host;
                import shop.internal.Store;
                class User {
                    java.util.List<? extends Store[]> field;
                    User(
                        Store parameter) {}
                    Store result() { return null; }
                    void fail() throws Store {}
                    class Inner { <T extends Store> void bounded() {} }
                    void body() { Store local = null; }
                    shop.Till exported;
                }
                """);

        String errors = host.features("repository: ../shop").compile().fails();

        assertThat(errors.lines().filter(line -> line.startsWith("ERROR")))
                .allMatch(line -> line.contains(
                        "feature 'shop' does not export shop.internal.Store: it lies in a package named 'internal'"))
                .extracting(line -> line.split(":", -1)[1])
                .containsExactlyInAnyOrder("4", "6", "7", "8", "9");
    }

    @Test
    void exportsNarrowsToPackagesAndTypesForSiblingsToo() {
        folder("user").java("""
                package user;
                class User {
                    shop.api.Cart.Item item; shop.api.events.Paid paid; shop.Shelf.Row row;
                    shop.Till till;
                }
                """);

        assertThat(host.features("repository: ../shop, exports: [shop.api, shop.Shelf]", "repository: ../user")
                        .compile()
                        .fails())
                .containsOnlyOnce("ERROR")
                .contains("User.java:4: feature 'shop' does not export shop.Till: it is not among its exports");
    }

    @Test
    void sharingAPackageGivesNoAccess() {
        host.java("package shop; class Neighbour { Secret.Inner inner; }");

        assertThat(host.features("repository: ../shop").compile().fails())
                .contains("does not export shop.Secret.Inner: it is not public");
    }
}
