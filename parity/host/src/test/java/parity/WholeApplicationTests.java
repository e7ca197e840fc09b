package parity;

import static org.assertj.core.api.Assertions.assertThat;

import com.acme.kennel.Dogs;
import org.springframework.boot.SpringBootConfiguration;
import parity.support.App;
import parity.support.AsFeatures;
import parity.support.InEveryMode;
import parity.support.Mode;
import parity.support.Scenario;

class WholeApplicationTests {
    @InEveryMode
    void itKeepsItsBeansAndAnnotations(Mode mode) {
        try (App app = Scenario.of(mode, "kennel")
                .ifFlat(flat -> flat.set("kennel.name", "Barks"))
                .start()) {
            assertThat(app.journal().entries()).containsExactly("opened Barks");
            assertThat(app.bean(Dogs.class).dog("Rex"))
                    .isSameAs(app.bean(Dogs.class).dog("Rex"));
        }
    }

    @AsFeatures
    void itIsNoSecondApplication(Mode mode) {
        try (App app = Scenario.of(mode, "kennel").start()) {
            assertThat(app.context().getBeanNamesForAnnotation(SpringBootConfiguration.class))
                    .containsExactly("parityHost");
            assertThat(app.context().getEnvironment().getProperty("spring.application.name"))
                    .isNull();
        }
    }
}
