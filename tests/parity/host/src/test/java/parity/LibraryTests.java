package parity;

import static org.assertj.core.api.Assertions.assertThat;

import com.acme.cafe.Cafe;
import dev.pluginloader.FeatureStatus;
import jakarta.validation.Validator;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.web.context.WebApplicationContext;
import parity.support.App;
import parity.support.Apps;
import parity.support.AsFeatures;
import parity.support.InEveryMode;
import parity.support.Mode;
import parity.support.Scenario;

/** What libraries that run in the host see of a feature's properties and beans. */
@ExtendWith(OutputCaptureExtension.class)
class LibraryTests {

    @AutoClose
    private static final Apps apps = new Apps(LibraryTests::scenario);

    private static Scenario scenario(Mode mode) {
        return Scenario.of(mode, "cafe")
                .web(WebApplicationType.SERVLET)
                .set("pluginloader.feature.cafe.share-properties", false)
                .ifFlat(flat -> flat.set("spring.config.additional-location", "classpath:META-INF/pluginloader/cafe/"));
    }

    @InEveryMode
    void aPlaceholderInAnAnnotationHasTheFeaturesValueAtAnyTime(Mode mode) {
        assertThat(apps.in(mode).context().getBeanFactory().resolveEmbeddedValue("${cafe.queue:lost}"))
                .isEqualTo("orders");
    }

    @InEveryMode
    void whatTheHostCreatesFromAFeaturesClassHasItsEnvironment(Mode mode) {
        Validator validator = apps.in(mode).bean(Validator.class);

        assertThat(validator.validateValue(Cafe.Wish.class, "drink", "mocha")).isEmpty();
        assertThat(validator.validateValue(Cafe.Wish.class, "drink", "soup")).hasSize(1);
    }

    @InEveryMode
    void importedFilesReachXml(Mode mode) {
        assertThat(apps.in(mode).bean("cafeSign")).hasToString("open");
    }

    @InEveryMode
    void aLaterSourceOfTheHostReachesTheFeature(Mode mode) {
        App app = apps.in(mode);
        Environment own = app.bean(Cafe.Waiter.class).environment;

        app.context()
                .getEnvironment()
                .getPropertySources()
                .addFirst(new MapPropertySource("refreshed", Map.of("cafe.sign", "closed")));
        assertThat(own.getProperty("cafe.sign")).isEqualTo("closed");

        app.context().getEnvironment().getPropertySources().remove("refreshed");
        assertThat(own.getProperty("cafe.sign")).isEqualTo("open");
    }

    @InEveryMode
    void aHandleAnswersAsItsBean(Mode mode) {
        ConfigurableListableBeanFactory beans = apps.in(mode).context().getBeanFactory();

        assertThat(beans.getBeanDefinition("waiter").getBeanClassName()).isEqualTo(Cafe.Waiter.class.getName());
        assertThat(beans.isSingleton("waiter")).isTrue();
        assertThat(beans.isPrototype("waiter")).isFalse();
        assertThat(beans.isPrototype("cup")).isTrue();
        assertThat(beans.getBeanDefinition("cup").getScope()).isEqualTo("prototype");
        assertThat(((Cafe.Cup) beans.getBean("cup", "tea")).drink).isEqualTo("tea");
    }

    @InEveryMode
    void theContextIsAWebContext(Mode mode) {
        assertThat(apps.in(mode).bean(Cafe.Waiter.class).context)
                .isInstanceOfSatisfying(
                        WebApplicationContext.class,
                        web -> assertThat(web.getServletContext()).isNotNull());
    }

    @AsFeatures
    void nothingLeaksAndStartUpNamesTheKeysThatAreDropped(Mode mode, CapturedOutput output) {
        App app = apps.in(mode);

        assertThat(app.bean(Cafe.Waiter.class).context).isInstanceOf(AnnotationConfigApplicationContext.class);
        assertThat(app.context().getEnvironment().getProperty("somelibrary.size"))
                .isNull();
        assertThat(Scenario.of(mode, "cafe")
                        .with("springdoc")
                        .web(WebApplicationType.SERVLET)
                        .failure(output))
                .contains("somelibrary.size", "max-page-size", "share-properties", "standalone")
                .doesNotContain("cafe.drink", "cafe.queue");
    }

    @AsFeatures
    void sharedPropertiesAreTheHostsWeakest(Mode mode) {
        try (App app = Scenario.of(mode, "cafe")
                .set("pluginloader.feature.cafe.share-properties", true)
                .set("cafe.drink", "tea")
                .start()) {
            assertThat(app.context().getEnvironment().getProperty("somelibrary.size"))
                    .isEqualTo("3");
            assertThat(app.context().getEnvironment().getProperty("cafe.drink")).isEqualTo("tea");
        }
    }

    @AsFeatures
    void sharingFeaturesMustAgreeUnlessTheHostDecides(Mode mode, CapturedOutput output) {
        Supplier<Scenario> both = () -> Scenario.of(mode, "cafe", "dairy")
                .set("spring.liquibase.enabled", false)
                .set("pluginloader.feature.bakery.accept", "shared-filter")
                .set("pluginloader.feature.cafe.share-properties", true)
                .set("pluginloader.feature.dairy.share-properties", true);

        assertThat(both.get().failure(output)).contains("max-page-size", "'cafe'", "'dairy'");
        try (App app =
                both.get().set("spring.data.web.pageable.max-page-size", 5).start()) {
            assertThat(app.feature("dairy").status()).isEqualTo(FeatureStatus.LOADED);
        }
    }
}
