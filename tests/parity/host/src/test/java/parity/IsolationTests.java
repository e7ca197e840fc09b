package parity;

import static org.assertj.core.api.Assertions.assertThat;

import com.acme.invoices.Invoices;
import com.acme.north.internal.Vault;
import com.acme.orders.Orders;
import com.acme.south.Dock;
import com.acme.south.api.Harbour;
import dev.pluginloader.Feature;
import jakarta.persistence.EntityManagerFactory;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import parity.host.isolation.Client;
import parity.host.isolation.Region;
import parity.host.nested.Room;
import parity.host.nested.Rooms;
import parity.support.App;
import parity.support.Apps;
import parity.support.AsFeatures;
import parity.support.Mode;
import parity.support.Scenario;

@ExtendWith(OutputCaptureExtension.class)
class IsolationTests {
    @AutoClose
    private static final Apps apps = new Apps(
            mode -> Scenario.of(mode, "north", "south").host(Picky.class).host(Curious.class));

    record Picky(
            @Qualifier("north.client") Client north,
            @Qualifier("south.client") Client south,
            @Qualifier("south.dock") Harbour harbour,
            Map<String, Client> all) {}

    record Curious(
            Optional<Dock> notListed,
            Optional<Vault> internal,
            Optional<Clock> hiddenByType,
            Optional<StringBuilder> hiddenByName) {}

    record Vague(Client client) {}

    record Nosy(Vault vault) {}

    @AsFeatures
    void eachFeatureGetsItsOwnBeanAndItsOwnProperties(Mode mode) {
        assertThat(((Supplier<?>) apps.in(mode).bean("northern")).get()).isEqualTo("North of 2");
        assertThat(((Supplier<?>) apps.in(mode).bean("southern")).get()).isEqualTo("South in Z with Sam");
    }

    @AsFeatures
    void theHostPicksByQualifier(Mode mode) {
        Picky picky = apps.in(mode).bean(Picky.class);
        assertThat(picky.north().region()).isEqualTo("North");
        assertThat(picky.south().region()).isEqualTo("South");
        assertThat(picky.all()).containsOnlyKeys("north.client", "south.client");
    }

    @AsFeatures
    void anAmbiguousInjectionNamesBothFeatures(Mode mode, CapturedOutput output) {
        assertThat(Scenario.of(mode, "north", "south").host(Vague.class).failure(output))
                .contains("feature 'north'", "feature 'south'");
    }

    @AsFeatures
    void whatIsNotExportedCannotBeInjected(Mode mode, CapturedOutput output) {
        assertThat(apps.in(mode).bean(Curious.class))
                .isEqualTo(new Curious(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty()));
        assertThat(Scenario.of(mode, "north").host(Nosy.class).failure(output))
                .contains("Feature 'north' has one, 'vault', but does not export it");
    }

    @AsFeatures
    void theApiTellsExportsAndTheirUsers(Mode mode) {
        assertThat(apps.in(mode).feature("south").exports())
                .extracting(Feature.Bean::name)
                .contains("client", "dock")
                .doesNotContain("config", "secretary", "utc");
        assertThat(apps.in(mode).feature("south").exports())
                .filteredOn(bean -> bean.name().equals("client"))
                .flatExtracting(Feature.Bean::usedBy)
                .containsExactly("isolationTests.Picky", "northern");
    }

    @AsFeatures
    void twoOwnersOfOneRouteAreBothNamed(Mode mode, CapturedOutput output) {
        assertThat(Scenario.of(mode, "north", "south")
                        .profiles("clash")
                        .web(WebApplicationType.SERVLET)
                        .failure(output))
                .contains("/home", "Feature 'south'", "com.acme.north", "pluginloader.feature.south.enabled");
    }

    @AsFeatures
    void aFeatureUnderTheHostsPackageIsCreatedOnce(Mode mode) {
        try (App app = Scenario.of(mode, "nested")
                .profiles("nested")
                .with("jdbc", "jpa")
                .start()) {
            assertThat(app.journal().entries()).containsExactly("lodger");
            assertThat(app.feature("nested").beans())
                    .extracting(Feature.Bean::name)
                    .contains("lodger", "rooms");
            assertThat(app.bean(Rooms.class).save(new Room()).id).isNotNull();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pluginloader.enabled", "pluginloader.feature.nested.enabled"})
    void aFeatureUnderTheHostsPackageIsGoneWhenSwitchedOff(String flag) {
        try (App app = Scenario.of(Mode.FEATURES, "nested")
                .profiles("nested")
                .with("jdbc", "jpa")
                .set(flag, false)
                .start()) {
            assertThat(app.journal().entries()).isEmpty();
            assertThat(app.context().getBeanNamesForType(Rooms.class)).isEmpty();
            assertThat(app.bean(EntityManagerFactory.class).getMetamodel().getEntities())
                    .extracting(entity -> entity.getName())
                    .containsExactly("Note");
        }
    }

    @EnableConfigurationProperties(Region.class)
    record Local(Region region) {}

    @AsFeatures
    void theHostBindsItsOwnCopyOfPropertiesThatFeaturesBindToo(Mode mode) {
        try (App app = Scenario.of(mode, "north", "south")
                .host(Local.class)
                .set("pluginloader.feature.south.properties.region.name", "South")
                .set("region.name", "Home")
                .start()) {
            assertThat(app.bean(Local.class).region().name()).isEqualTo("Home");
            assertThat(app.context().getBeansOfType(Client.class).values())
                    .extracting(Client::region)
                    .containsExactly("North", "South");
        }
    }

    static class Namesake {
        @Bean
        Client client() {
            return new Client("Home");
        }
    }

    @AsFeatures
    void aFeaturesBeanDoesNotMaskTheHostsOfTheSameName(Mode mode) {
        try (App app = Scenario.of(mode, "north").host(Namesake.class).start()) {
            assertThat(((Supplier<?>) app.bean("northern")).get()).isEqualTo("North of 2");
            assertThat(((Supplier<?>) app.bean("roll")).get()).isEqualTo("client, client#host");
        }
    }

    static class Rival {
        @Bean
        @Primary
        Orders preferred() {
            return Mockito.mock(Orders.class);
        }
    }

    @AsFeatures
    void aPrimaryBeanOfTheHostBeatsASiblings(Mode mode) {
        try (App app = Scenario.of(mode, "invoices").host(Rival.class).start()) {
            assertThat(app.bean(Invoices.class).orders()).isSameAs(app.bean("preferred"));
        }
    }
}
