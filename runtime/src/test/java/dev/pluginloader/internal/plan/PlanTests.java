package dev.pluginloader.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.pluginloader.FeatureStatus;
import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kit.EmptyDescriptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ByteArrayResource;

class PlanTests {

    private static final String SHOP = """
            pluginloader.features:
              - {name: order-book, depends-on: stock, properties: {limit: 1, size: 2}}
              - {name: stock}
              - {name: reports, profiles: "!batch"}
              - repository: git@git.example.com:acme/mail.git
                enabled: false
              - {repository: "https://git.example.com/acme/all.git", directory: services/chat/, dependsOn: [mail]}
            """;

    private final GenericApplicationContext host = new GenericApplicationContext();

    private Plan plan(String yaml) {
        try {
            new YamlPropertySourceLoader()
                    .load("yaml", new ByteArrayResource(yaml.getBytes(StandardCharsets.UTF_8)))
                    .forEach(host.getEnvironment().getPropertySources()::addLast);
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
        ConfigurationPropertySources.attach(host.getEnvironment());
        return new Plan(Catalog.of(host), host.getEnvironment());
    }

    private void variable(String name, String value) {
        host.getEnvironment()
                .getPropertySources()
                .addFirst(new SystemEnvironmentPropertySource(name + "-systemEnvironment", Map.of(name, value)));
    }

    private static List<String> loaded(Plan plan) {
        return plan.features().stream()
                .map(PlannedFeature::name)
                .filter(name -> plan.whyNotLoaded(name).isEmpty())
                .toList();
    }

    @Test
    void featuresFollowTheirDependenciesAndOtherwiseTheList() {
        assertThat(plan(SHOP).features())
                .extracting(PlannedFeature::name)
                .containsExactly("stock", "order-book", "reports", "mail", "chat");
    }

    @Test
    void aFlagDisablesAndADependencySkips() {
        assertThat(plan(SHOP).whyNotLoaded("chat"))
                .contains(new NotLoadedReason(
                        FeatureStatus.SKIPPED,
                        "depends on 'mail', which is DISABLED: pluginloader.features[3].enabled is false",
                        "Set pluginloader.feature.mail.enabled=true.",
                        true));
    }

    @Test
    void anOverrideByNameBeatsTheEntry() {
        variable("PLUGINLOADER_FEATURE_MAIL_ENABLED", "true");
        assertThat(loaded(plan(SHOP))).contains("mail", "chat");
    }

    @ParameterizedTest
    @ValueSource(strings = {"PLUGINLOADER_FEATURE_ORDERBOOK_ENABLED", "PLUGINLOADER_FEATURE_ORDER_BOOK_ENABLED"})
    void aVariableReachesANameWithDashes(String name) {
        variable(name, "false");
        assertThat(loaded(plan(SHOP))).containsExactly("stock", "reports");
    }

    @Test
    void overridesThatNameNothingAreRefusedTogether() {
        assertThatThrownBy(() -> plan(SHOP + "pluginloader.feature: {stok.enabled: false, stock.enabeld: false}"))
                .hasMessageContainingAll(
                        "pluginloader.feature.stok.enabled",
                        "Did you mean 'stock'?",
                        "pluginloader.feature.stock.enabeld");
    }

    @Test
    void anIndexMayBeWrittenWithDots() {
        assertThat(loaded(plan("{pluginloader.features.0.name: a, pluginloader.features.1.name: b}")))
                .containsExactly("a", "b");
    }

    @Test
    void onlyKeepsWhatItNamesAndTheirDependencies() {
        assertThat(loaded(plan(SHOP + "pluginloader.only: [order-book]"))).containsExactly("stock", "order-book");
    }

    @Test
    void aProfileExpressionSkips() {
        host.getEnvironment().setActiveProfiles("batch");
        assertThat(plan(SHOP).whyNotLoaded("reports"))
                .get()
                .extracting(NotLoadedReason::status, NotLoadedReason::reason)
                .containsExactly(
                        FeatureStatus.SKIPPED, "its profiles '!batch' do not match the active profiles [batch]");
    }

    @Test
    void propertiesByNameComeBeforeThoseOfTheEntry() {
        PlannedFeature orders = List.copyOf(plan(SHOP + "pluginloader.feature.order-book.properties.limit: 9")
                        .features())
                .get(1);
        assertThat(orders.properties())
                .extracting(source -> source.getProperty("limit"), source -> source.getProperty("size"))
                .containsExactly(tuple(9, null), tuple(1, 2));
    }

    @Test
    void aMapKeyInBracketsStaysWhole() {
        PlannedFeature gateway = plan("pluginloader.features: [{name: a, properties: {routes: {'[/api/**]': x}}}]")
                .feature("a");

        assertThat(new Binder(ConfigurationPropertySources.from(gateway.properties()))
                        .bind("routes", Bindable.mapOf(String.class, String.class))
                        .get())
                .containsOnlyKeys("/api/**");
    }

    @SuppressWarnings("MutablePublicArray") // The format of a descriptor.
    public static class Common extends EmptyDescriptor {
        public static final String NAME = "common";
        public static final String[] NEEDED_BY = {"shop"};
    }

    @SuppressWarnings("MutablePublicArray") // The format of a descriptor.
    public static class Shop extends EmptyDescriptor {
        public static final String NAME = "shop";
        public static final String[] MODULES = {"common"};
    }

    @Test
    void aSharedModuleIsSwitchedOffByNameAndTakesItsUsersAlong(@TempDir Path classes) throws IOException {
        Files.createDirectories(classes.resolve(PrivatePaths.ROOT));
        Files.write(
                classes.resolve(PrivatePaths.INDEX),
                List.of("shop=" + Shop.class.getName(), "common=" + Common.class.getName()));
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
            host.setClassLoader(loader);
            Plan plan = plan("{pluginloader.features: [{name: shop}], pluginloader.feature.common.enabled: false}");

            assertThat(plan.whyNotLoaded("common").map(NotLoadedReason::status)).contains(FeatureStatus.DISABLED);
            assertThat(plan.whyNotLoaded("shop").map(NotLoadedReason::status)).contains(FeatureStatus.SKIPPED);
        }
    }

    @SuppressWarnings("MutablePublicArray") // The format of a descriptor.
    public static class Rebuilt extends EmptyDescriptor {
        public static final String NAME = "shop";
        public static final String REPOSITORY = "../shop";
        public static final String[] RESOURCES = {"application.yml"};
    }

    public static class Older extends Rebuilt {
        public static final int FORMAT_VERSION = 1;
    }

    @Test
    void anOutputFolderThatHasLostAFeaturesFilesIsRefused(@TempDir Path classes) throws IOException {
        assertRefused(
                classes,
                Rebuilt.class,
                "repository: ../shop",
                "'shop'",
                "META-INF/pluginloader/shop/application.yml",
                "mvn compile");
    }

    @Test
    void aDescriptorOfAnotherVersionIsRefused(@TempDir Path classes) throws IOException {
        assertRefused(classes, Older.class, "repository: ../shop", "'shop'", "format 1", "build again");
    }

    public static class Alone extends Rebuilt {
        public static final String MAIN_CLASS = "shop.Main";
    }

    @Test
    void aStandaloneFeatureWithExportsCannotHide(@TempDir Path classes) throws IOException {
        assertRefused(classes, Alone.class, "name: shop, exports: shop.api, hide: till", "'shop'", "Remove hide");
    }

    private void assertRefused(Path classes, Class<?> descriptor, String entry, String... message) throws IOException {
        Files.createDirectories(classes.resolve(PrivatePaths.ROOT));
        Files.writeString(classes.resolve(PrivatePaths.INDEX), "shop=" + descriptor.getName());
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
            host.setClassLoader(loader);
            assertThatThrownBy(() -> plan("pluginloader.features: [{" + entry + "}]"))
                    .hasMessageContainingAll(message);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            [{name: a, depends-on: b}, {name: b, depends-on: c}, {name: c, depends-on: b}] | form a cycle: b -> c -> b
            [{name: a, depends-on: stok}, {name: stock}]                                   | Did you mean 'stock'?
            [{name: my-shop}, {name: MyShop}]                                              | are both named
            [{name: a, brnach: main}]                                                      | Did you mean 'branch'?
            [{name: a, enabled: maybe}]                                                    | is neither true nor false
            [{name: a, enabled: ''}]                                                       | is neither true nor false
            [{name: a, lazy: true}]                                                        | is for a standalone feature
            [{name: a, standalone: true}]                                                  | has no descriptor
            [{name: ../a}]                                                                 | has no usable name
            [{enabled: false}]                                                             | Override by name
            [{name: a, profiles: 'x & (y'}]                                                | Write a Spring profile expression
            """)
    void aBadListIsExplained(String list, String explanation) {
        assertThatThrownBy(() -> plan("pluginloader.features: " + list))
                .isInstanceOf(FeatureException.class)
                .hasMessageContaining(explanation);
    }
}
